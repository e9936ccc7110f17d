package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.rule.Operand;
import dev.permittable.acl.internal.rule.Operator;
import dev.permittable.acl.internal.rule.Values;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.ValueColumn;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Refuses the rules that name no attribute, or that memory and SQL could answer differently. */
record RuleChecks(Model model, Mistakes mistakes) {
  private static final Set<Class<?>> EQUATABLE =
      Set.of(String.class, Character.class, Boolean.class, UUID.class);

  void check(Class<?> entity, Condition rule) {
    check(entity, entity, rule);
  }

  private void check(Class<?> declaring, Class<?> entity, Condition rule) {
    if (rule instanceof Condition.OnPath onPath) {
      mistakes.attempt(
          declaring,
          () -> checkPath(declaring, entity, onPath, model.mapping().path(entity, onPath.path())));
    } else if (rule instanceof Condition.Self) {
      EntityClass type = model.find(entity);
      mistakes.attempt(
          declaring,
          () ->
              require(
                  type != null && type.hierarchy().isPermitted(),
                  rule,
                  "needs " + entity.getSimpleName() + " to be a subject; annotate it @Permitted"));
    } else if (rule instanceof Condition.Allowed other) {
      mistakes.attempt(declaring, () -> checkRoute(other, model.find(entity), entity));
    } else if (rule instanceof Condition.ArgumentHas given
        && given.operand() instanceof Operand.Value constant) {
      Class<?> type = constant.value().getClass();
      mistakes.attempt(
          declaring,
          () ->
              require(
                  given.operator() == Operator.EQUAL
                      || Values.isNumber(type)
                      || Values.isTime(type),
                  rule,
                  "needs an order, which only numbers and times have; use is()"));
    } else if (rule instanceof Condition.ActorHas own) {
      mistakes.attempt(
          declaring,
          () ->
              actorPaths(own, own.test().path())
                  .forEach(path -> checkPath(declaring, entity, own.test(), path)));
    } else if (rule instanceof Condition.Custom<?> custom
        && !custom.type().isAssignableFrom(entity)) {
      mistakes.add(
          declaring,
          "the rule "
              + Names.quote(custom.name())
              + " is written for "
              + custom.type().getSimpleName()
              + " but applied to "
              + entity.getSimpleName()
              + "; give it a common supertype");
    } else {
      rule.parts().forEach(part -> check(declaring, entity, part));
    }
  }

  private void checkRoute(Condition.Allowed rule, @Nullable EntityClass type, Class<?> entity) {
    Set<String> known = type == null ? Set.of() : type.hierarchy().reachableRoutes();
    require(
        known.contains(model.resolve(rule.route())),
        rule,
        "names a route that neither "
            + entity.getSimpleName()
            + " nor a parent declares"
            + Suggestions.forName(rule.route(), known));
  }

  private void checkPath(
      Class<?> declaring, Class<?> entity, Condition.OnPath rule, AttributePath path) {
    if (rule instanceof Condition.Via via) {
      require(path.endsInEntity(), rule, "needs an association");
      check(declaring, path.endClass(), via.inner());
    } else if (rule instanceof Condition.ActorIs) {
      EntityClass target = model.find(path.endClass());
      require(
          target != null ? target.hierarchy().isPermitted() : path.endClass() == String.class,
          rule,
          "needs an association to a @Permitted entity, or text of the form type:id");
    } else {
      require(
          path.endsInEntity() || path.column() != null,
          rule,
          "ends in an embeddable; name one of its attributes");
    }
    if (rule instanceof Condition.Compare compare) {
      checkComparison(compare, path);
      if (compare.operand() instanceof Operand.OfEntity other) {
        checkPair(compare, path, model.mapping().path(entity, other.path()));
      }
    }
  }

  private void checkComparison(Condition.Compare rule, AttributePath path) {
    Class<?> type = path.endClass();
    ValueColumn basic = path.column();
    boolean converted = basic != null && basic.isConverted();
    boolean wholeTime =
        basic != null
            && Values.isTime(type)
            && !(Date.class.isAssignableFrom(type) && basic.hasHalfATimestamp());
    boolean ordered = !converted && (Values.isNumber(type) || wholeTime);
    require(
        ordered || converted || basic == null || type.isEnum() || EQUATABLE.contains(type),
        rule,
        "compares a "
            + type.getSimpleName()
            + ", which the databases do not compare as Java does; use a rule in Java");
    require(
        ordered || rule.operator() == Operator.EQUAL,
        rule,
        "needs an order, which only unconverted numbers and times have; use is()");
    if (rule.operand() instanceof Operand.Value constant) {
      require(
          basic != null, rule, "compares an entity with a value; compare its id, or use actorIs");
      require(
          fits(type, constant.value().getClass(), converted),
          rule,
          "needs a value of type " + type.getSimpleName());
    } else if (rule.operand() instanceof Operand.OfActor attribute) {
      checkActorAttribute(rule, attribute.path(), path, converted);
    } else if (rule.operand() instanceof Operand.Now) {
      require(
          wholeTime && !converted,
          rule,
          "compares now() with a " + type.getSimpleName() + "; use a date or timestamp attribute");
    }
  }

  /** SQL compares two columns as they are stored. */
  private void checkPair(Condition.Compare rule, AttributePath one, AttributePath other) {
    ValueColumn left = one.column();
    ValueColumn right = other.column();
    boolean alike =
        (left == null || right == null)
            ? one.endsInEntity()
                && other.endsInEntity()
                && model.mapping().of(one.endClass()).rootClass()
                    == model.mapping().of(other.endClass()).rootClass()
            : (isExact(one.endClass()) && isExact(other.endClass()))
                ? left.isPlain() && right.isPlain()
                : one.endClass() == other.endClass() && left.isStoredLike(right);
    require(
        alike,
        rule,
        "compares a "
            + one.endClass().getSimpleName()
            + " with a "
            + other.endClass().getSimpleName()
            + "; use attributes of one type, mapped alike and with no converter");
  }

  private static boolean isExact(Class<?> type) {
    return Values.isNumber(type) && type != Double.class;
  }

  /** The attribute in each class of subjects that has it, of which there must be one. */
  private List<AttributePath> actorPaths(Condition rule, List<String> names) {
    List<AttributePath> found = new ArrayList<>();
    String problem = "no entity is @Permitted";
    for (EntityClass actor : model.classes()) {
      if (actor.isPermitted()) {
        try {
          found.add(model.mapping().path(actor.javaClass(), names));
        } catch (IllegalArgumentException absent) {
          // Not every kind of subject needs the attribute; for those without, it is null.
          problem = String.valueOf(absent.getMessage());
        }
      }
    }
    require(!found.isEmpty(), rule, "reads an attribute that no actor has: " + problem);
    return found;
  }

  private void checkActorAttribute(
      Condition.Compare rule, List<String> names, AttributePath path, boolean converted) {
    for (AttributePath other : actorPaths(rule, names)) {
      require(
          fits(path.endClass(), other.endClass(), converted)
              || (path.endsInEntity() && other.endClass().isAssignableFrom(path.endClass())),
          rule,
          "compares a "
              + path.endClass().getSimpleName()
              + " with a "
              + other.endClass().getSimpleName()
              + "; use attributes of one type");
    }
  }

  private static boolean fits(Class<?> attribute, Class<?> other, boolean converted) {
    return attribute.isAssignableFrom(other)
        || (!converted && Values.isNumber(attribute) && Values.isNumber(other));
  }

  private static void require(boolean holds, Condition rule, String problem) {
    if (!holds) {
      throw new IllegalArgumentException("the rule " + Names.quote(rule.name()) + " " + problem);
    }
  }
}
