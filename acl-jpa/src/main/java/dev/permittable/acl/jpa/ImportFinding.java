package dev.permittable.acl.jpa;

import dev.permittable.acl.EntityRef;
import org.jspecify.annotations.Nullable;

/**
 * Something that {@link Maintenance#importSpringAcl} did not carry over, or where answers may
 * differ from Spring's. A difference also holds for whatever inherits from the entity. Its text is
 * one sentence, safe to log. Immutable. Only the library implements this.
 */
public interface ImportFinding {
  /** What was found. Later releases may add constants. */
  enum Kind {
    /** The list's class is no {@code @Permittable} entity, and is not mapped to one. */
    UNKNOWN_CLASS,
    /** The list's entity does not exist, or is soft-deleted. */
    MISSING_ENTITY,
    /** The entity has another list, under another name of its class, which was taken instead. */
    SECOND_LIST,
    /** An entry's mask leads to no route that the entity declares. */
    UNMAPPED_PERMISSION,
    /** An entry's or the owner's SID stands for no subject that exists. */
    UNKNOWN_SID,
    /** The entity declares none of the routes for owners. */
    UNMAPPED_OWNER,
    /** An entry contradicts an earlier one for its SID, which Spring and the import let win. */
    ENTRY_ORDER,
    /** Authorities contradict each other, so that in Spring the order of a user's own decides. */
    AUTHORITY_ORDER,
    /** The list's parent is not the entity's, so the entity inherits nothing. */
    OTHER_PARENT,
    /** The entity's parent does not declare the route, so that route is not inherited. */
    ROUTE_NOT_INHERITED,
    /** The entity does not declare the route, so no entry can keep it from inheriting that. */
    ROUTE_NOT_CLOSED,
    /** The parent's owner inherits the route here, which Spring's owners do not. */
    INHERITED_OWNER,
    /** The entity has no list, so Spring denies everyone; here its parent or an entry may allow. */
    NO_LIST,
    /**
     * A mask, rule or level of the class has a say as well. Reported once for a class and route.
     */
    DEFAULTS,
    /** An entry that was edited here says something else than the list, and stays. */
    EDITED,
    /** Entries of the list have audit flags. */
    AUDITING,
    /** An entry that an earlier mask seeded has a say, and stays. */
    OLD_SEED,
    /** An entry's mask overlaps a permission, which bitwise strategies judge in different ways. */
    OVERLAPPING_MASK
  }

  /** What was found. */
  Kind kind();

  /**
   * The list's id in {@code acl_object_identity}; null for {@code NO_LIST} and {@code DEFAULTS}.
   */
  @Nullable Long listId();

  /** The entity, if there is one. */
  @Nullable EntityRef entity();

  /** The route, or null if the finding is not about just one. */
  @Nullable String route();

  /** Whether someone whom Spring denies may be allowed here. Look at these first. */
  boolean mayAllowMore();
}
