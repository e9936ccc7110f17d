package dev.permittable.acl.jpa.decide.model;

import static dev.permittable.acl.rule.Rules.actorAttribute;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.any;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.not;
import static dev.permittable.acl.rule.Rules.now;
import static dev.permittable.acl.rule.Rules.signedIn;
import static dev.permittable.acl.rule.Rules.via;

import dev.permittable.acl.jpa.SqlRules;
import dev.permittable.acl.rule.ActorContext;
import dev.permittable.acl.rule.Attribute;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.Rule;
import dev.permittable.acl.rule.Rules;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Grows random rules, each with a twin in plain Java that says what it should mean. */
final class RuleTrees {
  record Twin(Rule rule, BiPredicate<Model, Row> meaning) {}

  private record Order(BiFunction<Attribute, Object, Rule> rule, IntPredicate meaning) {}

  private record Path(String prefix, Class<?> end) {}

  private static final List<Order> ORDERS =
      List.of(
          new Order(Attribute::is, sign -> sign == 0),
          new Order(Attribute::lessThan, sign -> sign < 0),
          new Order(Attribute::atMost, sign -> sign <= 0),
          new Order(Attribute::greaterThan, sign -> sign > 0),
          new Order(Attribute::atLeast, sign -> sign >= 0));

  private static final Rule SCORED =
      SqlRules.custom(
          "scored",
          World.Attributes.class,
          context -> Outcome.of(Objects.equals(context.entity().score, 1)),
          sql -> sql.builder().equal(sql.entity().get("score"), 1));

  @SuppressWarnings("UnnecessaryLambda") // Rules are equal only if their tests are one object.
  private static final java.util.function.Predicate<ActorContext> OUTSIDER =
      actor -> actor.subject() != null && actor.subject().type().equals("oidc");

  /** Each is named after an attribute, and has its type. */
  static final List<String> ARGUMENTS = List.of("score", "due", "amount");

  /** The routes whose decisions the next rules may ask for. */
  List<String> askable = List.of();

  private final Dice dice;

  RuleTrees(Dice dice) {
    this.dice = dice;
  }

  Twin grow(Class<?> type, int depth) {
    if (depth == 0 || dice.oneIn(4)) {
      return leaf(type);
    }
    if (dice.oneIn(4)) {
      Field association = dice.pick(Declared.associations(type));
      Twin inner = grow(Declared.target(association), depth - 1);
      return new Twin(
          via(association.getName(), inner.rule),
          (model, row) ->
              model.facts().linked(row, association.getName()).stream()
                  .anyMatch(other -> inner.meaning.test(model, other)));
    }
    Twin left = grow(type, depth - 1);
    if (dice.oneIn(3)) {
      return new Twin(not(left.rule), (model, row) -> !left.meaning.test(model.negated(), row));
    }
    Twin right = grow(type, depth - 1);
    return dice.oneIn(2)
        ? new Twin(all(left.rule, right.rule), left.meaning.and(right.meaning))
        : new Twin(any(left.rule, right.rule), left.meaning.or(right.meaning));
  }

  private Twin leaf(Class<?> type) {
    Path path = path(type);
    String attribute = dice.pick(Dice.ATTRIBUTES);
    List<String> routes =
        World.SUBJECTS.contains(type)
            ? List.of()
            : askable.stream().filter(route -> Declared.mask(type, route) != null).toList();
    if (!routes.isEmpty() && dice.oneIn(4)) {
      String route = dice.pick(routes);
      return new Twin(Rules.allowed(route), (model, row) -> model.decide(route, row).allowed());
    } else if (World.SUBJECTS.contains(type) && dice.oneIn(3)) {
      return dice.oneIn(2)
          ? new Twin(actorIs("this"), (model, row) -> row.equals(model.who().row()))
          : new Twin(
              Rules.actorBelongsTo("this"),
              (model, row) ->
                  model.who().row() != null
                      && Facts.reach(List.of(model.who().row()), model.facts()::groups)
                          .contains(row));
    }
    return switch (dice.below(17)) {
      case 13 -> withArgument(path);
      case 14 -> twoAttributes(path, path(type));
      case 15 -> aboutActor();
      case 0, 1 -> onActor();
      case 2, 3, 4 -> onAssociation(path);
      case 5 -> isNull(path.prefix + attribute);
      case 6 -> isOneOf(path.prefix + attribute, dice.value(attribute), dice.value(attribute));
      case 7 -> inJava();
      case 8 -> sameTeam(path);
      case 9 -> actorsOwn(attribute);
      default -> comparison(path.prefix + attribute, attribute);
    };
  }

  private Twin withArgument(Path path) {
    String name = dice.pick(ARGUMENTS);
    Order order = order(name);
    boolean first = dice.oneIn(2);
    Attribute own = attribute(path.prefix + name);
    return unlessMissing(
        first
            ? order.rule.apply(Rules.argument(name), own)
            : order.rule.apply(own, Rules.argument(name)),
        name,
        (model, row) ->
            model.facts().values(row, path.prefix + name).stream()
                .anyMatch(
                    value ->
                        order.meaning.test((first ? -1 : 1) * sign(value, given(model, name)))));
  }

  private static Object given(Model model, String name) {
    return model.facts().comparable(model.arguments().get(name));
  }

  private static Twin unlessMissing(Rule rule, String argument, BiPredicate<Model, Row> meaning) {
    return new Twin(
        rule,
        (model, row) ->
            model.arguments().containsKey(argument) ? meaning.test(model, row) : model.doubt());
  }

  private Twin twoAttributes(Path one, Path other) {
    String name = dice.pick(ARGUMENTS);
    String second = other.prefix + (name.equals("score") && dice.oneIn(2) ? "amount" : name);
    Order order = order(name);
    return new Twin(
        order.rule.apply(attribute(one.prefix + name), attribute(second)),
        (model, row) ->
            model.facts().values(row, one.prefix + name).stream()
                .anyMatch(
                    value ->
                        model.facts().values(row, second).stream()
                            .anyMatch(with -> order.meaning.test(sign(value, with)))));
  }

  /** A rule that needs no entity, and asks for no action. */
  Twin aboutActor() {
    String name = dice.pick(ARGUMENTS);
    Order order = order(name);
    Object value = dice.operand(name);
    return switch (dice.below(3)) {
      case 0 ->
          new Twin(
              Rules.aboutActor("outsider", OUTSIDER),
              (model, row) -> String.valueOf(model.who().subject()).startsWith("oidc:"));
      case 1 ->
          unlessMissing(
              order.rule.apply(Rules.argument(name), value),
              name,
              (model, row) ->
                  order.meaning.test(sign(given(model, name), model.facts().comparable(value))));
      default ->
          unlessMissing(
              order.rule.apply(Rules.argument(name), Rules.actor(name)),
              name,
              (model, row) ->
                  model.facts().values(model.who().row(), name).stream()
                      .anyMatch(own -> order.meaning.test(sign(given(model, name), own))));
    };
  }

  private Path path(Class<?> type) {
    Path path = new Path("", type);
    for (int steps = 0; steps < 2 && dice.oneIn(3); steps++) {
      Field step = dice.pick(Declared.associations(path.end));
      path = new Path(path.prefix + step.getName() + ".", Declared.target(step));
    }
    return path;
  }

  private Twin onActor() {
    String role = dice.pick(World.ROLES);
    String action = dice.oneIn(3) ? RandomRules.RULED_ACTION : dice.pick(World.ACTIONS);
    return switch (dice.below(3)) {
      case 0 -> new Twin(signedIn(), (model, row) -> model.who().subject() != null);
      case 1 ->
          new Twin(
              hasRole(role),
              (model, row) -> model.facts().rolesAndGroups(model.who()).contains("role:" + role));
      default -> new Twin(Rules.canApplicationWide(action), (model, row) -> model.can(action));
    };
  }

  private Twin actorsOwn(String attribute) {
    String path = (dice.oneIn(3) ? "home." : "") + attribute;
    Function<Model, List<?>> values = model -> model.facts().values(model.who().row(), path);
    if (dice.oneIn(4)) {
      return new Twin(Rules.actor(path).isNull(), (model, row) -> values.apply(model).isEmpty());
    }
    Order order = order(attribute);
    Object value = dice.operand(attribute);
    return new Twin(
        order.rule.apply(Rules.actor(path), value),
        (model, row) ->
            values.apply(model).stream()
                .anyMatch(own -> order.meaning.test(sign(own, model.facts().comparable(value)))));
  }

  private Order order(String attribute) {
    return attribute.matches("score|due|amount") ? dice.pick(ORDERS) : ORDERS.get(0);
  }

  private static Twin inJava() {
    return new Twin(SCORED, (model, row) -> model.facts().values(row, "score").contains(1));
  }

  private Twin onAssociation(Path path) {
    Field association = dice.pick(Declared.associations(path.end));
    String dotted = path.prefix + association.getName();
    if (!World.SUBJECTS.contains(Declared.target(association)) || dice.oneIn(4)) {
      return isNull(dotted);
    }
    return dice.oneIn(2)
        ? new Twin(actorIs(dotted), (model, row) -> model.isActor(row, dotted))
        : new Twin(Rules.actorBelongsTo(dotted), (model, row) -> model.belongsTo(row, dotted));
  }

  /** Compares two entities, which a business key may link. */
  private static Twin sameTeam(Path path) {
    String own =
        path.prefix
            + (path.end == World.Person.class
                ? "home"
                : path.end == World.Team.class ? "division" : "team");
    return new Twin(
        attribute(own).is(actorAttribute("home")),
        (model, row) ->
            !Collections.disjoint(
                model.facts().values(row, own), model.facts().values(model.who().row(), "home")));
  }

  private static Twin isNull(String path) {
    return new Twin(
        attribute(path).isNull(), (model, row) -> model.facts().values(row, path).isEmpty());
  }

  private static Twin isOneOf(String path, Object... others) {
    return new Twin(
        attribute(path).isOneOf(others),
        (model, row) ->
            Stream.of(others)
                .map(model.facts()::comparable)
                .anyMatch(model.facts().values(row, path)::contains));
  }

  private Twin comparison(String path, String attribute) {
    Order order = order(attribute);
    if (dice.oneIn(3)) {
      String ofActor = (dice.oneIn(3) ? "home." : "") + attribute;
      return compare(
          path,
          order,
          actorAttribute(ofActor),
          model -> model.facts().values(model.who().row(), ofActor));
    }
    if (attribute.equals("due") && dice.oneIn(2)) {
      Duration offset = Duration.ofDays(dice.below(3) - 1);
      return compare(path, order, now(offset), model -> List.of(World.NOW.plus(offset)));
    }
    Object value = dice.operand(attribute);
    return compare(path, order, value, model -> List.of(model.facts().comparable(value)));
  }

  private static Twin compare(
      String path, Order order, Object operand, Function<Model, List<?>> others) {
    return new Twin(
        order.rule.apply(attribute(path), operand),
        (model, row) ->
            model.facts().values(row, path).stream()
                .anyMatch(
                    value ->
                        others.apply(model).stream()
                            .anyMatch(other -> order.meaning.test(sign(value, other)))));
  }

  @SuppressWarnings("unchecked") // Both sides are drawn from one attribute's pool.
  private static int sign(Object value, Object other) {
    return value instanceof Number
        ? new BigDecimal(value.toString()).compareTo(new BigDecimal(other.toString()))
        : ((Comparable<Object>) value).compareTo(other);
  }
}
