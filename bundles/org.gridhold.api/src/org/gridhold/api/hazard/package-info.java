/** Sources of hazard intensity by place and time. */
package org.gridhold.api.hazard;
