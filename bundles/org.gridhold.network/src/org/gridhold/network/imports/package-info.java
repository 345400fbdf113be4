/** What every importer of a network shares: the account of its records, and the check of what it has read. */
package org.gridhold.network.imports;
