package dev.permittable.acl.jpa.internal.api;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.internal.check.Asker;
import dev.permittable.acl.jpa.internal.check.Audience;
import dev.permittable.acl.jpa.internal.check.Memory;
import dev.permittable.acl.jpa.internal.check.Node;
import dev.permittable.acl.jpa.internal.check.Nodes;
import dev.permittable.acl.jpa.internal.entry.BulkEditor;
import dev.permittable.acl.jpa.internal.entry.EntityPermissions;
import dev.permittable.acl.jpa.internal.entry.HeldEntries;
import dev.permittable.acl.jpa.internal.hibernate.Listeners;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.role.SessionRoles;
import dev.permittable.acl.jpa.internal.session.Loader;
import dev.permittable.acl.jpa.internal.session.Sessions;
import dev.permittable.acl.jpa.internal.session.Subjects;
import dev.permittable.acl.jpa.internal.session.Unit;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/** {@link Acl} over an entity manager. */
public final class SessionAcl implements Acl {
  private final Sessions sessions;
  private final Clock clock;

  private SessionAcl(Sessions sessions, Clock clock) {
    this.sessions = sessions;
    this.clock = clock;
  }

  public static Acl of(EntityManager entityManager) {
    Unit unit = Listeners.unitOf(entityManager.getEntityManagerFactory());
    return new SessionAcl(new Sessions(unit, entityManager), unit.settings().clock());
  }

  @Override
  public Permissions on(Object entity) {
    return EntityPermissions.through(sessions, entity);
  }

  @Override
  public PermissionEditor onAll(Collection<?> entities) {
    return new BulkEditor(sessions, entities);
  }

  @Override
  public Actor as(@Nullable Object subject) {
    if (subject != null && !(subject instanceof Subject)) {
      Subjects.hierarchyOf(sessions.unit().model(), subject);
    }
    return new SessionActor(sessions, Asker.of(subject, clock));
  }

  @Override
  public Actor anonymous() {
    return as(null);
  }

  @Override
  public Roles roles() {
    return new SessionRoles(sessions);
  }

  @Override
  public Catalog catalog() {
    return new UnitCatalog(sessions.unit());
  }

  @Override
  public Acl withClock(Clock other) {
    return new SessionAcl(sessions, other);
  }

  @Override
  public Subject subjectOf(Object subject) {
    return sessions.call(
        work -> work.subjects().resolve(Subjects.required(subject)).identified().subject());
  }

  @Override
  public Optional<Object> find(EntityRef entity) {
    return find(sessions.unit().model().entityTypes().get(entity.type()), entity.id());
  }

  @Override
  public Optional<Object> find(Subject subject) {
    return find(sessions.unit().model().subjectTypes().get(subject.type()), subject.id())
        .filter(entity -> Model.classOf(entity).isAnnotationPresent(Permitted.class));
  }

  private Optional<Object> find(@Nullable Hierarchy hierarchy, @Nullable String id) {
    String canonical = hierarchy == null || id == null ? null : hierarchy.ids().canonical(id);
    return hierarchy == null || canonical == null
        ? Optional.empty()
        : sessions.call(work -> Optional.ofNullable(new Loader(work, hierarchy).one(canonical)));
  }

  @Override
  public Optional<Object> parentOf(Object entity) {
    return sessions.call(
        work -> {
          Nodes nodes = Memory.of(work).nodes();
          return Optional.of(nodes.resolved(entity))
              .filter(Node::isPresent)
              .map(nodes::parent)
              .map(Node::instance);
        });
  }

  @Override
  public List<Permission> entriesOf(Object subject, int offset, int limit) {
    return sessions.call(work -> HeldEntries.page(work, Subjects.required(subject), offset, limit));
  }

  @Override
  public <S> List<S> whoCan(
      String route, Object entity, Class<S> subjectClass, int offset, int limit) {
    EntityClass type = sessions.unit().model().find(subjectClass);
    if (type == null || !type.isPermitted()) {
      throw TypeNames.notASubject(subjectClass);
    }
    return sessions.call(
        work -> {
          List<String> ids =
              new Audience(work, clock, route, entity)
                  .ofClass(type, offset, limit).stream().map(Subject::id).toList();
          Map<String, Object> loaded =
              new Loader(work, type.hierarchy()).many(subjectClass, ids, null);
          return ids.stream()
              .filter(loaded::containsKey)
              .map(id -> subjectClass.cast(Hibernate.unproxy(loaded.get(id))))
              .toList();
        });
  }

  @Override
  public List<Subject> whoCan(
      String route, Object entity, String subjectType, int offset, int limit) {
    Hierarchy hierarchy = sessions.unit().model().subjectTypes().get(subjectType);
    return sessions.call(
        work -> {
          Audience audience = new Audience(work, clock, route, entity);
          return hierarchy == null
              ? audience.ofType(subjectType, offset, limit)
              : audience.ofClass(hierarchy.subjectClass(), offset, limit);
        });
  }
}
