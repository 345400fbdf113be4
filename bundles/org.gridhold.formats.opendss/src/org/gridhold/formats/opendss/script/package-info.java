/** Runs an OpenDSS script as far as its objects go: nothing is solved, written or started. */
package org.gridhold.formats.opendss.script;
