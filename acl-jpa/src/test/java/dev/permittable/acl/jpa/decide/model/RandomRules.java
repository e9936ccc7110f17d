package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The rules that one seed attaches to the routes of the {@link World}. */
final class RandomRules {
  private static final String OTHERWISE = "otherwise";

  /** The action that the policy of the unit has rules for. */
  static final String RULED_ACTION = "reports#print";

  private record Attached(Class<?> type, String route, boolean required, RuleTrees.Twin twin) {}

  private final List<Attached> attached = new ArrayList<>();

  private final RuleTrees.Twin actionBars;
  private final RuleTrees.Twin actionAllows;

  RandomRules(Dice dice) {
    RuleTrees trees = new RuleTrees(dice);
    actionBars = trees.aboutActor();
    actionAllows = trees.aboutActor();
    // The routes that rules ask for, and the levels above them, ask for none. So there is no cycle.
    List<String> asked = dice.some(World.ROUTES, 3);
    List<String> plain =
        asked.stream().flatMap(route -> Declared.andAbove(route).stream()).toList();
    // Some seeds have few rules, because the SQL filter takes short cuts on routes without any.
    int rarity = dice.pick(List.of(2, 3, 8));
    for (Class<?> type : World.ITEMS) {
      if (type.getDeclaredAnnotation(Permittable.class).policy().length == 0) {
        continue;
      }
      List<String> routes = new ArrayList<>(Declared.routes(type));
      routes.add(OTHERWISE);
      for (String route : routes) {
        trees.askable = route.equals(OTHERWISE) || plain.contains(route) ? List.of() : asked;
        for (int i = 0; i < 2 && dice.oneIn(route.equals(OTHERWISE) ? 2 * rarity : rarity); i++) {
          attached.add(new Attached(type, route, dice.oneIn(3), trees.grow(type, 3)));
        }
      }
    }
  }

  Policy ofUnit() {
    return routes -> {
      routes
          .onAction(RULED_ACTION)
          .require(Rules.not(actionBars.rule()))
          .allow(actionAllows.rule());
      routes.anonymousRole(World.ANONYMOUS_ROLE);
      routes.reserveRole(World.RESERVED_ROLE, "User");
    };
  }

  BiPredicate<Model, Row> onAction(boolean required) {
    return required
        ? (model, row) -> !actionBars.meaning().test(model.negated(), row)
        : actionAllows.meaning();
  }

  void define(Class<?> type, Policy.Routes routes) {
    for (Attached one : attached) {
      if (one.type == type) {
        Policy.RouteRules target =
            one.route.equals(OTHERWISE) ? routes.otherwise() : routes.on(one.route);
        if (one.required) {
          target.require(one.twin.rule());
        } else {
          target.allow(one.twin.rule());
        }
      }
    }
  }

  Stream<BiPredicate<Model, Row>> required(Class<?> type, String route) {
    return on(type, route).filter(Attached::required).map(one -> one.twin.meaning());
  }

  Stream<BiPredicate<Model, Row>> allowing(Class<?> type, String route) {
    return on(type, route).filter(one -> !one.required).map(one -> one.twin.meaning());
  }

  String describe(Class<?> type, String route) {
    return on(type, route)
        .map(one -> (one.required ? "require " : "allow ") + one.twin.rule().name())
        .toList()
        .toString();
  }

  private Stream<Attached> on(Class<?> type, String route) {
    return attached.stream()
        .filter(one -> one.type.isAssignableFrom(type))
        .filter(one -> one.route.equals(names(one.type, route) ? route : OTHERWISE));
  }

  private boolean names(Class<?> type, String route) {
    return attached.stream().anyMatch(one -> one.type == type && one.route.equals(route));
  }
}
