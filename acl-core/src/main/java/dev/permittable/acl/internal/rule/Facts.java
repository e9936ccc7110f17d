package dev.permittable.acl.internal.rule;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.text.Names;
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

  /** Whether the actor may do an application-wide action. For the doubt, see {@link Evaluation}. */
  boolean can(String action, boolean doubt);

  /** The same for a route on an entity. */
  boolean allows(String route, Object entity, boolean doubt);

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
  default List<Subject> subjects(boolean orGroup) {
    List<Subject> subjects = new ArrayList<>(orGroup ? groups() : List.of());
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
    if (operand instanceof Operand.Argument argument) {
      Object value = Objects.requireNonNull(arguments().get(argument.name()));
      if (!Values.fit(attributeType, value.getClass())
          && !(identity(value) != null && Beans.hasId(attributeType))) {
        throw new IllegalArgumentException(
            "The argument "
                + Names.quote(argument.name())
                + " is a "
                + value.getClass().getSimpleName()
                + ", but a rule compares it with a "
                + attributeType.getSimpleName()
                + "; give a value of that type");
      }
      return List.of(value);
    }
    return List.of(
        Values.now(Clock.offset(clock(), ((Operand.Now) operand).offset()), attributeType));
  }

  /** Whether the operand is an argument that nobody has given. */
  default boolean lacks(Operand operand) {
    return operand instanceof Operand.Argument argument
        && !arguments().containsKey(argument.name());
  }

  default boolean holds(Condition.OnActor condition, boolean doubt) {
    if (condition instanceof Condition.HasRole role) {
      return hasRole(role.role());
    } else if (condition instanceof Condition.ActorHas own) {
      if (own.test() instanceof Condition.Compare compare && lacks(compare.operand())) {
        return doubt;
      }
      Object actor = actorEntity();
      return actor != null && new Evaluation(this).run(own.test(), actor).holds();
    } else if (condition instanceof Condition.ArgumentHas given) {
      return (lacks(given.argument()) || lacks(given.operand())) ? doubt : compares(given);
    } else if (condition instanceof Condition.ActorInJava java) {
      return RuleCall.guarded(java.name(), () -> java.test().test(new RuleCall(this)));
    }
    return condition instanceof Condition.Can action
        ? can(action.action(), doubt)
        : subject() != null;
  }

  private boolean compares(Condition.ArgumentHas rule) {
    Class<?> type =
        rule.operand() instanceof Operand.Value constant
            ? constant.value().getClass()
            : Objects.requireNonNull(arguments().get(rule.argument().name())).getClass();
    return Values.compare(
        resolve(rule.argument(), type).get(0),
        rule.operator(),
        resolve(rule.operand(), type).get(0));
  }
}
