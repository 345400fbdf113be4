/** What one storm costs on a transmission grid, on feeders or in service areas, and who and what it comes from. */
package org.gridhold.events.loss;
