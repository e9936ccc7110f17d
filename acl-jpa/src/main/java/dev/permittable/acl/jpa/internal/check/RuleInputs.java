package dev.permittable.acl.jpa.internal.check;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.jpa.internal.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.entity.AttributeReader;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.subject.ResolvedSubject;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives rules what they ask about an actor and about entities. */
public record RuleInputs(
    SessionAccess access, AttributeReader attributes, ActionDecisions actions) {
  public Facts of(ResolvedActor actor) {
    return new Facts() {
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
      public boolean can(String action) {
        return actions.decide(actor, action, false).allowed();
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
        ResolvedSubject own = actor.resolvedSubject();
        Hierarchy hierarchy = own == null ? null : own.hierarchy();
        return own != null
            && hierarchy != null
            && (entity == own.entity()
                || (hierarchy.rootClass().isAssignableFrom(Model.classOf(entity))
                    && own.subject().id().equals(access.idOf(hierarchy, entity))));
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
}
