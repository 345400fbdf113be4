/**
 * Storms on radial feeders: many faults at once, with protection, switching, ties, islands and crews. {@code StormFeeders}
 * is the network, a {@code FaultSource} gives each storm's faults, {@code CrewDispatch} repairs them, {@code
 * SupplySimulation} finds who has supply meanwhile, and {@code OutageTally} sums that up.
 */
package org.gridhold.feeder.storm;
