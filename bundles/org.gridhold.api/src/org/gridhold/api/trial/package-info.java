/** Independent, numbered trials, which the runner spreads over threads or machines without changing a digit. */
package org.gridhold.api.trial;
