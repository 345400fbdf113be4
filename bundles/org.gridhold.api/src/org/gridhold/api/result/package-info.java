/**
 * Results, made of a few kinds of part that every report and view can show. Arrays handed to a part belong to it, and
 * nobody changes them afterwards. NaN stands for a value that is not defined.
 */
package org.gridhold.api.result;
