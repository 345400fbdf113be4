/** What an analysis implements, and what the runner gives it. Start at {@link org.gridhold.api.Analysis}. */
package org.gridhold.api;
