/** Tables that a user supplies, checked and converted to the declared units. */
package org.gridhold.api.table;
