package dev.permittable.acl.jpa;

/**
 * A registered application-wide action or wildcard. Immutable.
 *
 * @param name the name, compared exactly
 * @param description what the action does; may be empty
 */
public record Action(String name, String description) {}
