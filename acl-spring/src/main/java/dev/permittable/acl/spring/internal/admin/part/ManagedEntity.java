package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.ForbiddenException;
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
public record ManagedEntity(Object entity, Permissions permissions, Decision right) {
  /**
   * Empty only for an administrator: anyone else is refused alike whether or not the entity exists.
   *
   * @throws ForbiddenException unless the actor manages this entity, or all
   */
  public static Optional<ManagedEntity> open(AdminRequest request, Acl acl) {
    String type = request.exact("type");
    Optional<Object> found =
        acl.find(new EntityRef(type, request.exact("id")))
            .or(() -> acl.find(new EntityRef(type, request.typed("id"))));
    if (request.isAdministrator() || found.isEmpty()) {
      request.actor().check(PermissionForm.MANAGE);
      return found.map(entity -> new ManagedEntity(entity, acl.on(entity), request.right()));
    }
    Object entity = found.get();
    request.actor().check(PermissionForm.MANAGE, entity);
    return Optional.of(
        new ManagedEntity(
            entity, acl.on(entity), request.actor().explain(PermissionForm.MANAGE, entity)));
  }

  public static Reply missing(AdminRequest request) {
    return Reply.missing(
        Names.plain(request.exact("type")) + " with the id " + Names.quote(request.exact("id")));
  }

  public EntityRef ref() {
    return permissions.entity();
  }

  /** The manager of one entity reads only the names on it, and cannot count through the users. */
  public Optional<String> nameOf(
      Subject subject, AdminRequest request, SubjectDirectory directory) {
    boolean visible =
        request.isAdministrator()
            || permissions.entries(List.of(subject)).stream()
                .anyMatch(entry -> subject.equals(entry.subject()));
    return visible ? directory.nameOf(subject) : Optional.empty();
  }

  public String title(SubjectDirectory directory) {
    return directory.nameOfEntity(entity).orElse(ref().toString());
  }
}
