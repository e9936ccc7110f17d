package dev.permittable.acl.jpa;

import dev.permittable.acl.Subject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A role assigned to a subject. Immutable.
 *
 * @param subject the member, which may be a group
 * @param role the role's name
 * @param expiresAt when the membership ends, or null if it is permanent
 */
public record Membership(Subject subject, String role, @Nullable Instant expiresAt) {}
