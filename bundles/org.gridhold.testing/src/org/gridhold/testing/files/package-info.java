/** Writes weather and raster files for the tests, the examples and the benchmarks. It needs only the JDK. */
package org.gridhold.testing.files;
