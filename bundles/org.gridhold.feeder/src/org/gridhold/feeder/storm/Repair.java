package org.gridhold.feeder.storm;

/**
 * One crew's work on one fault.
 *
 * @param row the fault's place in the storm's list
 * @param crew from 1
 */
public record Repair(int row, StormFault fault, int crew, double leavesH, double arrivesH, double doneH) {}
