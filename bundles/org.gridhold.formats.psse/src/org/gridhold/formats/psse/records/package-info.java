/** Reads the text of RAW and RAWX files into records with named fields, and knows nothing of what they mean. */
package org.gridhold.formats.psse.records;
