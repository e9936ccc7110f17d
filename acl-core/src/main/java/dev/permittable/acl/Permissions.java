package dev.permittable.acl;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one entity: the stored ones, and the mask's allows and denies where none is
 * stored. Iteration is by route in the order of the masks, everyone first, then by subject.
 *
 * <p>A live view that belongs to its entity manager; not thread-safe. Only the library implements
 * this.
 */
public interface Permissions extends Iterable<Permission>, PermissionEditor {
  /** The entity these entries belong to. */
  EntityRef entity();

  /** The routes that the entity's masks declare, in their order. */
  Set<String> routes();

  /** Those of the routes that a route {@linkplain Mask#implies implies}, however indirectly. */
  default List<String> implied(String route) {
    return List.of();
  }

  /**
   * The entry for everyone: true, false, or null when it is unset or the route is undeclared. This
   * is exact: it consults no role, rule or parent.
   */
  @Nullable Boolean permission(String route);

  /**
   * The entry for just this subject: true, false, or null when there is none, it is unset, the
   * route is undeclared or the subject is null. It never falls back to the entry for everyone.
   */
  @Nullable Boolean permission(String route, @Nullable Object subject);

  /**
   * A page of the subjects that have entries here, in a stable order. Everyone is not among them.
   */
  List<Subject> subjects(int offset, int limit);

  /** The entries for everyone and for the given subjects, without reading the others. */
  List<Permission> entries(Collection<Subject> subjects);

  /**
   * Like {@link #entries}, but first locks the entity against other writers until the transaction
   * ends, and reads what is committed now. Use it to compare before you write.
   */
  List<Permission> lockEntries(Collection<Subject> subjects);

  /**
   * The subject as entries name it ({@code User:007} is {@code User:7}), or empty if it is an
   * entity that does not exist, a deleted role, or a role that is neither stored nor named by an
   * entry here. An outside identity cannot be looked up; it counts when its type is in a mask or in
   * the setting {@code permittable.subject_types}, or when it already has an entry here.
   */
  Optional<Subject> findSubject(Subject subject);
}
