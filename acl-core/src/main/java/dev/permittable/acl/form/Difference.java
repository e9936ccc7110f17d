package dev.permittable.acl.form;

/**
 * An entry that is not what the posted form showed. Immutable.
 *
 * @param shown the entry as the form showed it; unset if the form did not show it
 * @param current the entry as it is now
 */
public record Difference(Cell shown, Cell current) {}
