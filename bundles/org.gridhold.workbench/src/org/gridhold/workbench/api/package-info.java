/** What a plug-in needs to show a part of a result in the workbench. */
package org.gridhold.workbench.api;
