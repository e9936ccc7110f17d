package dev.permittable.acl.jpa.internal.api;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.History;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.hibernate.SessionScope;
import dev.permittable.acl.jpa.internal.session.PerSession;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.EntityResolver;
import dev.permittable.acl.jpa.internal.session.entity.ResolvedEntity;
import dev.permittable.acl.jpa.internal.table.HistoryTable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@link History} over an entity manager. */
record SessionHistory(boolean isEnabled, PerSession<SessionScope> session) implements History {
  @Override
  public void attributeTo(@Nullable Object subject) {
    session.run(
        scope -> {
          scope.access.requireTransaction();
          scope.author.state(
              subject == null ? null : scope.subjects.resolve(subject).identified().subject());
        });
  }

  @Override
  public List<HistoryRecord> ofEntity(Object entity, int offset, int limit) {
    EntityResolver.required(entity);
    return session.call(
        scope -> {
          HistoryTable table = table(scope);
          if (entity instanceof EntityRef named) {
            return named.id() == null
                ? List.of()
                : table.ofEntity(stored(scope, named), false, offset, limit);
          }
          ResolvedEntity resolved = scope.entities.own(entity);
          return resolved.state() == ResolvedEntity.State.NEW
              ? List.of()
              : table.ofEntity(
                  scope.entities.ref(resolved),
                  resolved.state() != ResolvedEntity.State.GONE,
                  offset,
                  limit);
        });
  }

  /** The reference as entries spell it, so that {@code 007} finds the history of the id 7. */
  private static EntityRef stored(SessionScope scope, EntityRef named) {
    String id = Names.id(Objects.requireNonNull(named.id()));
    Hierarchy hierarchy = scope.model.entityTypes().get(Names.type(named.type()));
    String canonical = hierarchy == null ? null : hierarchy.ids().canonical(id);
    return hierarchy == null || canonical == null
        ? named
        : new EntityRef(named.type(), hierarchy.rows().columns(scope.jdbc).spelt(canonical));
  }

  @Override
  public List<HistoryRecord> ofSubject(Object subject, int offset, int limit) {
    SubjectResolver.required(subject);
    return session.call(
        scope -> table(scope).ofSubject(scope.subjects.resolve(subject).subject(), offset, limit));
  }

  @Override
  public List<HistoryRecord> all(int offset, int limit) {
    return session.call(scope -> table(scope).all(offset, limit));
  }

  private static HistoryTable table(SessionScope scope) {
    scope.pending.autoFlush();
    return new HistoryTable(scope.jdbc, scope.access.tenant());
  }
}
