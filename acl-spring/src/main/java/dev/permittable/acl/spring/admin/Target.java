package dev.permittable.acl.spring.admin;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import java.util.List;
import java.util.Optional;

/**
 * The entity that a request names, once the actor is known to manage it.
 *
 * @param right the decision that lets the actor in
 */
record Target(Object entity, Permissions permissions, Decision right) {
  /**
   * Empty only for an administrator: anyone else is refused alike whether or not the entity exists.
   *
   * @throws ForbiddenException unless the actor manages this entity, or all
   */
  static Optional<Target> open(Visit visit, Acl acl) {
    String type = visit.exact("type");
    Optional<Object> found =
        acl.find(new EntityRef(type, visit.exact("id")))
            .or(() -> acl.find(new EntityRef(type, visit.typed("id"))));
    if (visit.isAdministrator() || found.isEmpty()) {
      visit.actor().check(PermissionForm.MANAGE);
      return found.map(entity -> new Target(entity, acl.on(entity), visit.right()));
    }
    Object entity = found.get();
    visit.actor().check(PermissionForm.MANAGE, entity);
    return Optional.of(
        new Target(entity, acl.on(entity), visit.actor().explain(PermissionForm.MANAGE, entity)));
  }

  static Reply missing(Visit visit) {
    return Reply.missing(
        Names.plain(visit.exact("type")) + " with the id " + Names.quote(visit.exact("id")));
  }

  EntityRef ref() {
    return permissions.entity();
  }

  /** The manager of one entity reads only the names on it, and cannot count through the users. */
  Optional<String> nameOf(Subject subject, Visit visit, Directory directory) {
    boolean visible =
        visit.isAdministrator()
            || permissions.entries(List.of(subject)).stream()
                .anyMatch(entry -> subject.equals(entry.subject()));
    return visible ? directory.nameOf(subject) : Optional.empty();
  }

  String title(Directory directory) {
    return directory.nameOfEntity(entity).orElse(ref().toString());
  }
}
