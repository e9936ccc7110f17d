package dev.permittable.acl.internal.rule;

import dev.permittable.acl.Subject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What rules can learn about the actor, and how they read entities. */
public interface Facts {
  @Nullable Subject subject();

  @Nullable Object actorEntity();

  boolean hasRole(String role);

  boolean can(String action);

  Clock clock();

  Map<String, Object> arguments();

  /** The values at the end of a path, with collections flattened and nulls left out. */
  List<Object> values(Object entity, List<String> path);

  /** The same of the actor's entity; none if it has no entity. */
  default List<Object> actorValues(List<String> path) {
    Object actor = actorEntity();
    return actor == null ? List.of() : values(actor, path);
  }

  /** Whether the entity is the actor's own. */
  boolean isActor(Object entity);

  /** The groups that the actor belongs to, however indirectly. */
  List<Subject> groups();

  /** Whether the entity is one of those. */
  boolean isGroup(Object entity);

  /** The subjects that an attribute has to hold for the rule to be true. */
  default List<Subject> subjects(Condition.ActorIs rule) {
    List<Subject> subjects = new ArrayList<>(rule.orGroup() ? groups() : List.of());
    Optional.ofNullable(subject()).ifPresent(subjects::add);
    return subjects;
  }

  /** A token that is equal for two copies of one entity, or null if the value is no entity. */
  @Nullable Object identity(Object value);

  /** The entity behind a proxy, or null if its row is gone or hidden. */
  @Nullable Object loaded(Object entity);

  /** Whether two entities, or proxies or copies of them, are one. */
  default boolean isSame(Object entity, Object other) {
    return Objects.equals(identity(entity), identity(other));
  }

  /** The operands of a comparison as they compare with the attribute of an entity's class. */
  default List<Object> operands(Condition.Compare rule, Class<?> entity, Class<?> attributeType) {
    return resolve(rule.operand(), attributeType);
  }

  /** The values that an operand stands for, when compared with an attribute of this class. */
  default List<Object> resolve(Operand operand, Class<?> attributeType) {
    if (operand instanceof Operand.Value constant) {
      return List.of(constant.value());
    }
    if (operand instanceof Operand.OfActor attribute) {
      return actorValues(attribute.path());
    }
    return List.of(Values.now(clock(), attributeType));
  }

  default boolean holds(Condition.OnActor condition) {
    if (condition instanceof Condition.HasRole role) {
      return hasRole(role.role());
    } else if (condition instanceof Condition.ActorHas own) {
      Object actor = actorEntity();
      return actor != null && new Evaluation(this).run(own.test(), actor).holds();
    }
    return condition instanceof Condition.Can action ? can(action.action()) : subject() != null;
  }
}
