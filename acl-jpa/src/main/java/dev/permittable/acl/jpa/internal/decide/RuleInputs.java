package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.EntityRows;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.IdSpellings;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.entity.AttributeReader;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives rules what they ask about an actor and about entities. */
public record RuleInputs(
    Model model,
    SessionAccess access,
    AttributeReader attributes,
    IdSpellings spellings,
    ActionDecisions actions,
    Supplier<EntityDecisions> decisions) {
  public Facts of(ResolvedActor actor) {
    return of(actor, null);
  }

  /** The same where one entity is judged by other entries, in each decision that meets it. */
  Facts of(ResolvedActor actor, @Nullable Supposed supposed) {
    return new Facts() {
      // One answer throughout a decision or a list, although the clock moves and Java may do
      // anything.
      private final Map<List<Object>, Boolean> settled = new HashMap<>(2);

      @Override
      public boolean holds(Condition.OnActor condition, boolean doubt) {
        List<Object> question = List.of(condition, doubt);
        Boolean answer = settled.get(question);
        if (answer == null) {
          answer = Facts.super.holds(condition, doubt);
          settled.put(question, answer);
        }
        return answer;
      }

      @Override
      public @Nullable Subject subject() {
        return actor.subject();
      }

      @Override
      public @Nullable Object actorEntity() {
        return actor.entity();
      }

      @Override
      public boolean hasRole(String role) {
        return actor.rights().roles().contains(role);
      }

      @Override
      public boolean can(String action, boolean doubt) {
        return actions.decide(actor, action, false, doubt).allowed();
      }

      @Override
      public boolean allows(String route, Object entity, boolean doubt) {
        EntityDecisions all = decisions.get();
        return all.decide(
                actor, model.resolve(route), all.entities().resolved(entity), supposed, doubt)
            .allowed();
      }

      @Override
      public Clock clock() {
        return actor.request().clock();
      }

      @Override
      public Map<String, Object> arguments() {
        return actor.request().arguments();
      }

      @Override
      public List<Object> values(Object entity, List<String> path) {
        return attributes.values(entity, path);
      }

      @Override
      public boolean isActor(Object entity) {
        return is(actor.resolvedSubject(), entity);
      }

      @Override
      public List<Subject> groups() {
        return actor.groups().stream().map(ResolvedSubject::subject).toList();
      }

      @Override
      public boolean isGroup(Object entity) {
        return actor.groups().stream().anyMatch(group -> is(group, entity));
      }

      @Override
      public boolean isSame(Object entity, Object other) {
        EntityRows rows = model.mapping().tables().of(MappedUnit.classOf(entity));
        if (Facts.super.isSame(entity, other)) {
          return true;
        } else if (rows == null
            || !rows.ids().hasText()
            || rows != model.mapping().tables().of(MappedUnit.classOf(other))) {
          return false;
        }
        String id = rows.ids().format(access.rawId(other), access.session());
        return id != null && hasId(rows, entity, spellings.of(rows, id));
      }

      @Override
      public List<Object> operands(
          Condition.Compare rule, Class<?> entity, Class<?> attributeType) {
        return attributes.comparable(resolve(rule.operand(), attributeType), entity, rule.path());
      }

      @Override
      public @Nullable Object identity(Object value) {
        return access.identity(value);
      }

      @Override
      public @Nullable Object loaded(Object entity) {
        return attributes.loaded(entity);
      }
    };
  }

  private boolean is(@Nullable ResolvedSubject subject, Object entity) {
    Hierarchy hierarchy = subject == null ? null : subject.hierarchy();
    return subject != null
        && hierarchy != null
        && (entity == subject.entity()
            || (hierarchy.rootClass().isAssignableFrom(MappedUnit.classOf(entity))
                && hasId(hierarchy.rows(), entity, subject.subject().id())));
  }

  private boolean hasId(EntityRows rows, Object entity, String stored) {
    String id = rows.ids().format(access.rawId(entity), access.session());
    return id != null && spellings.leadsTo(rows, id, stored);
  }
}
