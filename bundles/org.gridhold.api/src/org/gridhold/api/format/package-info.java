/** Importers and exporters of grids. */
package org.gridhold.api.format;
