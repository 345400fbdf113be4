/** The points, lines and polygons of GIS layers, as geometry of JTS in longitude and latitude. */
package org.gridhold.geo.vector;
