package dev.permittable.acl;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One entry of an entity, as it was when read. Immutable. Only the library implements this. */
public interface Permission {
  /** Where an entry's value comes from. */
  enum Origin {
    /** Nothing is stored; the mask answers. */
    MASK,
    /** The value was copied from the mask and nobody has edited it. */
    SEEDED,
    /** Someone set the value. */
    EDITED
  }

  /** The entity that has the entry. */
  EntityRef entity();

  /** The route, under the name that the mask declares. */
  String route();

  /** Whom the entry is for, or null for everyone. */
  @Nullable Subject subject();

  /** Allow, deny or unset. */
  Access value();

  /** What a reset would make the value: the mask's, or {@code UNSET} where the mask has none. */
  Access maskValue();

  /** Where the value comes from. */
  Origin origin();

  /** When the entry was first stored, or null if it is not stored. */
  @Nullable Instant createdAt();

  /** When the entry was last written, or null if it is not stored. */
  @Nullable Instant updatedAt();

  /** When the entry ends, or null if it is permanent. */
  default @Nullable Instant expiresAt() {
    return null;
  }
}
