/** Values at the nodes of a weather model or the cells of a raster, and their reading at a grid's assets. */
package org.gridhold.geo.gridded;
