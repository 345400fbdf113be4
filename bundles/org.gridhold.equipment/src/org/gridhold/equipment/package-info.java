/** Turns equipment as other tools describe it, in ohms and nameplate data, into the assets of a grid. */
package org.gridhold.equipment;
