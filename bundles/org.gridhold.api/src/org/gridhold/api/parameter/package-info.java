/** Parameters, declared once for the form, the command line, validation and the reference page. */
package org.gridhold.api.parameter;
