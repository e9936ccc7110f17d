package dev.permittable.acl.jpa;

/**
 * A stored role. Immutable.
 *
 * @param name the name, compared exactly
 * @param description what the role is for; may be empty
 */
public record Role(String name, String description) {}
