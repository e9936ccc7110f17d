package dev.permittable.acl.jpa.internal.api;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.History;
import dev.permittable.acl.jpa.RestrictedEntityManager;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.jpa.internal.change.entry.BulkEditor;
import dev.permittable.acl.jpa.internal.change.entry.EntityPermissions;
import dev.permittable.acl.jpa.internal.change.role.SessionRoles;
import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.decide.WhoCan;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.ActingBlock;
import dev.permittable.acl.jpa.internal.hibernate.FactoryScope;
import dev.permittable.acl.jpa.internal.hibernate.Scopes;
import dev.permittable.acl.jpa.internal.hibernate.SessionScope;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.restrict.ActingView;
import dev.permittable.acl.jpa.internal.session.PerSession;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@link Acl} over an entity manager. */
public final class SessionAcl implements Acl {
  private final FactoryScope factory;
  private final EntityManager entityManager;
  private final PerSession<SessionScope> session;
  private final Model model;

  /** The arguments and the clock that each actor starts with. */
  private final ActorRequest anyone;

  private SessionAcl(
      FactoryScope factory,
      EntityManager entityManager,
      PerSession<SessionScope> session,
      ActorRequest anyone) {
    this.factory = factory;
    this.entityManager = entityManager;
    this.session = session;
    this.anyone = anyone;
    model = factory.model();
  }

  public static Acl of(EntityManager given) {
    EntityManager entityManager = ActingView.plain(given);
    Scopes scopes = Scopes.of(entityManager.getEntityManagerFactory());
    FactoryScope factory = scopes.factory();
    return new SessionAcl(
        factory, entityManager, scopes.behind(entityManager), factory.acting().anonymous());
  }

  @Override
  public Permissions on(Object entity) {
    return permissions(model, session, entity);
  }

  static Permissions permissions(Model model, PerSession<SessionScope> session, Object entity) {
    model.permittable(MappedUnit.classOf(EntityResolver.required(entity)));
    return new EntityPermissions(entity, session.map(scope -> scope.entries));
  }

  @Override
  public PermissionEditor onAll(Collection<?> entities) {
    return new BulkEditor(session.map(scope -> scope.entryWriter), entities);
  }

  @Override
  public Actor as(@Nullable Object subject) {
    if (subject != null && !(subject instanceof Subject)) {
      SubjectResolver.hierarchyOf(model, subject);
    }
    return new SessionActor(factory, entityManager, session, anyone.as(subject));
  }

  @Override
  public Actor anonymous() {
    return as(null);
  }

  @Override
  public <T extends @Nullable Object> T callAs(Actor actor, Supplier<T> work) {
    return new ActingBlock(factory, entityManager, session).call(Acting.as(actor), work);
  }

  @Override
  public <T extends @Nullable Object> T callAsSystem(Supplier<T> work) {
    return new ActingBlock(factory, entityManager, session).call(Acting.Who.SYSTEM, work);
  }

  @Override
  public RestrictedEntityManager enforced() {
    return ActingView.of(entityManager, session.map(scope -> scope.view), factory.views());
  }

  @Override
  public <T extends @Nullable Object> T callUnrestricted(Supplier<T> work) {
    return factory.acting().liftingReads(work);
  }

  @Override
  public Roles roles() {
    return new SessionRoles(session.map(scope -> scope.roles));
  }

  @Override
  public History history() {
    return new SessionHistory(factory.settings().history(), session);
  }

  @Override
  public Catalog catalog() {
    return new FactoryCatalog(factory);
  }

  @Override
  public Acl withClock(Clock other) {
    return new SessionAcl(factory, entityManager, session, anyone.withClock(other));
  }

  @Override
  public Acl withArgument(String name, Object value) {
    return new SessionAcl(factory, entityManager, session, anyone.withArgument(name, value));
  }

  @Override
  public Subject subjectOf(Object subject) {
    return session.call(
        scope -> scope.subjects.resolve(SubjectResolver.required(subject)).identified().subject());
  }

  @Override
  public Optional<Object> find(EntityRef entity) {
    return find(model.entityTypes().get(entity.type()), entity.id());
  }

  @Override
  public Optional<Object> find(Subject subject) {
    return find(model.subjectTypes().get(subject.type()), subject.id())
        .filter(entity -> MappedUnit.classOf(entity).isAnnotationPresent(Permitted.class));
  }

  private Optional<Object> find(@Nullable Hierarchy hierarchy, @Nullable String id) {
    String canonical = hierarchy == null || id == null ? null : hierarchy.ids().canonical(id);
    return hierarchy == null || canonical == null
        ? Optional.empty()
        : session.call(
            scope ->
                Optional.ofNullable(scope.loader.one(hierarchy, canonical))
                    .filter(scope.presence::of));
  }

  @Override
  public Map<String, Object> findAll(String type, Collection<String> ids) {
    Hierarchy hierarchy = model.entityTypes().get(type);
    return hierarchy == null
        ? Map.of()
        : session.call(
            scope -> {
              Map<String, Object> found = scope.loader.asked(hierarchy, ids);
              List<ResolvedEntity> all = scope.entities.resolvedAll(List.copyOf(found.values()));
              all.forEach(scope.entities::expect);
              found.values().removeIf(entity -> !scope.presence.of(entity));
              return Collections.unmodifiableMap(found);
            });
  }

  @Override
  public Optional<Object> parentOf(Object entity) {
    return session.call(
        scope -> {
          scope.pending.write();
          return Optional.of(scope.entities.own(entity))
              .filter(scope.entities::isPresent)
              .map(scope.ancestors::parent)
              .map(ResolvedEntity::instance);
        });
  }

  @Override
  public List<Permission> entriesOf(Object subject, int offset, int limit) {
    return session.call(
        scope -> scope.subjectEntries.page(SubjectResolver.required(subject), offset, limit));
  }

  @Override
  public List<Permission> entriesEnding(Instant from, Instant until, int offset, int limit) {
    return session.call(scope -> scope.subjectEntries.ending(from, until, offset, limit));
  }

  @Override
  public void copyEntries(Object from, Object to) {
    session.run(scope -> scope.moves.copy(from, to));
  }

  @Override
  public void transfer(Object oldSubject, Object newSubject) {
    session.run(
        scope -> {
          scope.pending.beginWrite();
          scope.access.flush();
          ResolvedSubject from = scope.subjects.saved(oldSubject);
          ResolvedSubject to = scope.subjects.saved(newSubject);
          scope.moves.prepare(from, to);
          if (!from.subject().isRole()) {
            scope.roles.transfer(oldSubject, newSubject);
          }
          scope.moves.transfer(from, to);
        });
  }

  @Override
  public <S> List<S> whoCan(
      String route, Object entity, Class<S> subjectClass, int offset, int limit) {
    EntityClass type = model.find(subjectClass);
    if (type == null || !type.isPermitted()) {
      throw TypeNames.notASubject(subjectClass);
    }
    WhoCan.Search search =
        new WhoCan.Search(factory.undeclared().resolve(route), entity, anyone, offset, limit);
    return session.call(
        scope -> {
          List<String> ids = scope.whoCan.ofClass(search, type).stream().map(Subject::id).toList();
          Map<String, Object> loaded = scope.loader.many(type, ids, null);
          return ids.stream()
              .filter(loaded::containsKey)
              .map(id -> subjectClass.cast(loaded.get(id)))
              .toList();
        });
  }

  @Override
  public List<Subject> whoCan(
      String route, Object entity, String subjectType, int offset, int limit) {

    WhoCan.Search search =
        new WhoCan.Search(factory.undeclared().resolve(route), entity, anyone, offset, limit);
    return session.call(scope -> scope.whoCan.ofType(search, subjectType));
  }

  @Override
  public AccessList accessTo(Object entity) {
    model.permittable(MappedUnit.classOf(EntityResolver.required(entity)));
    return new SessionAccessList(session, entity, anyone);
  }
}
