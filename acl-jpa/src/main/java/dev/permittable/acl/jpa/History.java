package dev.permittable.acl.jpa;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored record of changes to entries, roles and memberships. Pages are newest first, and
 * reading checks no permission. As thread-safe as the {@link Acl} it came from. Only the library
 * implements this.
 */
public interface History {
  /** Whether changes are recorded, which takes the setting {@code permittable.history}. */
  boolean isEnabled();

  /**
   * States who makes the changes of the running transaction from now on, in place of the setting
   * {@code permittable.history_actor}.
   *
   * @param subject a {@code @Permitted} entity or a {@link Subject}; null for nobody
   */
  void attributeTo(@Nullable Object subject);

  /**
   * A page of the changes to an entity's entries.
   *
   * @param entity an {@link EntityRef} for all that is recorded under that type and id, also of
   *     deleted entities; or the entity itself, to leave out any earlier one with its id
   */
  List<HistoryRecord> ofEntity(Object entity, int offset, int limit);

  /**
   * A page of the changes to a subject's entries, memberships and direct grants. For a role it also
   * has the changes to the role itself, its members, grants and inclusions.
   *
   * @param subject a {@code @Permitted} entity or a {@link Subject}, which may have been deleted
   */
  List<HistoryRecord> ofSubject(Object subject, int offset, int limit);

  /** A page of all changes. */
  List<HistoryRecord> all(int offset, int limit);
}
