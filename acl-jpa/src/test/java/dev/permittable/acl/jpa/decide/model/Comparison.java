package dev.permittable.acl.jpa.decide.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Decision;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.support.Engine;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** Puts one actor's question about one route to the library, in every way, and to the model. */
final class Comparison {

  private final Steps steps;
  private final Tally tally;
  private final Model model;
  private final Acl acl;
  private final Actor actor;
  private final String route;
  private final Map<Row, Model.Answer> expected = new LinkedHashMap<>();

  Comparison(Steps steps, RandomRules rules, Tally tally) {
    this.steps = steps;
    this.tally = tally;
    Dice dice = steps.dice();
    Map<String, Object> arguments = new TreeMap<>();
    Acl asking = steps.acl().withClock(Clock.fixed(World.NOW, ZoneOffset.UTC));
    for (String name : dice.some(RuleTrees.ARGUMENTS, 3)) {
      arguments.put(name, dice.operand(name));
      asking = asking.withArgument(name, arguments.get(name));
    }
    acl = asking;
    if (dice.oneIn(8)) {
      model = new Model(steps.facts(), rules, new Who(null, null, List.of())).with(arguments);
      actor = acl.anonymous();
    } else if (steps.mapping().has(Mapping.Trait.PRESENCE)
        && !steps.facts().principals.isEmpty()
        && dice.oneIn(6)) {
      Row gone = dice.pick(List.copyOf(steps.facts().principals.keySet()));
      model =
          new Model(steps.facts(), rules, new Who(gone.subject(), null, List.of())).with(arguments);
      actor =
          acl.as(
              dice.oneIn(2) ? Subject.parse(gone.subject()) : steps.facts().principals.get(gone));
    } else {
      Who who = steps.someone();
      List<String> supplied = dice.oneIn(3) ? dice.some(World.ROLES, 2) : List.of();
      model =
          new Model(steps.facts(), rules, new Who(who.subject(), who.row(), supplied))
              .with(arguments);
      actor = acl.as(steps.subject(who)).withRoles(supplied);
    }
    route = dice.pick(World.ROUTES);
    expect();
  }

  /**
   * One question in so many is also put as lists, which take far longer than checks; most of all on
   * H2, which parses a nested query again for each plan that it tries.
   */
  static int listsOneIn(Engine engine) {
    return Integer.getInteger("model.lists", engine == Engine.H2 ? 5 : 1);
  }

  private void expect() {
    Stream.concat(steps.facts().rows.stream(), steps.facts().hidden.stream())
        .filter(row -> World.ITEMS.contains(row.type()))
        .forEach(row -> expected.put(row, model.decide(route, row)));
  }

  /** Checks, so that the session remembers what it has read, and then moves the clock. */
  void letTimePass() {
    can();
    new TimeSteps(steps).tick(model.who(), route);
    Map<Row, Model.Answer> earlier = Map.copyOf(expected);
    expect();
    earlier.forEach((row, answer) -> tally.timePassed(!answer.equals(expected.get(row))));
  }

  void run() {
    // In random order, as each leaves behind loaded entities, remembered entries or a flush.
    List<Runnable> ways =
        new ArrayList<>(List.of(this::can, this::explain, this::filter, this::whoCan));
    if (steps.dice().oneIn(listsOneIn(steps.engine()))) {
      ways.add(this::listsUnlessRefused);
    }
    while (!ways.isEmpty()) {
      ways.remove(steps.dice().below(ways.size())).run();
    }
  }

  private void can() {
    expected.forEach(
        (row, answer) -> agree("can", row, actor.can(route, steps.entity(row)), answer.allowed()));
  }

  private void explain() {
    expected.forEach(
        (row, answer) -> {
          Decision decision = actor.explain(route, steps.entity(row));
          EntityRef decidedOn =
              answer.decidedOn() == null
                  ? null
                  : steps.acl().on(steps.entity(answer.decidedOn())).entity();
          agree(
              "explain",
              row,
              Arrays.asList(decision.allowed(), decision.cause().name(), decision.decidedOn()),
              Arrays.asList(answer.allowed(), answer.cause(), decidedOn));
          tally.met(answer);
        });
  }

  private void filter() {
    List<Object> entities = expected.keySet().stream().map(steps::entity).toList();
    agreeOnList("filter", List.copyOf(expected.keySet()), actor.filter(route, entities));
  }

  private void whoCan() {
    for (Row row : steps.dice().some(List.copyOf(expected.keySet()), 3)) {
      Class<?> type = steps.dice().pick(World.SUBJECTS);
      List<String> named =
          steps.dice().oneIn(2)
              ? acl.whoCan(route, steps.entity(row), type, 0, 100).stream()
                  .map(found -> rowOf(found).subject())
                  .toList()
              : acl
                  .whoCan(
                      route, steps.entity(row), type == World.Team.class ? "Team" : "User", 0, 100)
                  .stream()
                  .map(Subject::toString)
                  .toList();
      List<String> allowed = new ArrayList<>();
      for (Row subject : steps.facts().rowsOf(type)) {
        tally.compared("whoCan");
        Model theirs =
            new Model(steps.facts(), model.rules(), new Who(subject.subject(), subject, List.of()))
                .with(model.arguments());
        if (theirs.decide(route, row).allowed()) {
          allowed.add(subject.subject());
        }
      }
      assertThat(named)
          .as("whoCan %s on\n%s", route, describe(row))
          .containsExactlyInAnyOrderElementsOf(allowed);
    }
  }

  /** Only a rule on an attribute that is stored with a salt may refuse a list. */
  private void listsUnlessRefused() {
    try {
      lists();
    } catch (IllegalStateException refusal) {
      if (steps.mapping().status != Mapping.Status.SALTED
          || !String.valueOf(refusal.getMessage()).contains("status\", because its converter")) {
        throw refusal;
      }
      tally.refused();
    }
  }

  private void lists() {
    for (Class<?> type : World.ITEMS) {
      if (Declared.root(type) == type || steps.dice().oneIn(3)) {
        boolean filtered = steps.isFiltered();
        List<Row> shown =
            steps.facts().rowsOf(type).stream()
                .filter(row -> !(filtered && steps.facts().isFilteredOut(row)))
                .toList();
        agreeOnList(
            "SQL",
            shown,
            switch (steps.dice().below(4)) {
              case 0 -> actor.query(route, type).getResultList();
              case 1 -> where(type);
              default -> throughView(type);
            });
        assertThat(count(type))
            .as("the count of %s for %s and %s", type, model.who(), route)
            .isEqualTo(shown.stream().filter(row -> expected.get(row).allowed()).count());
      }
    }
  }

  /** The view keeps this query, and gives it to each later actor of the same shape. */
  private <T> List<T> throughView(Class<T> type) {
    String jpql = "select e from " + steps.em().getMetamodel().entity(type).getName() + " e";
    return actor.restrict(type, route).createQuery(jpql, type).getResultList();
  }

  /** A count has a shape of SQL of its own. */
  private long count(Class<?> type) {
    CriteriaBuilder builder = steps.em().getCriteriaBuilder();
    CriteriaQuery<Long> query = builder.createQuery(Long.class);
    Root<?> root = query.from(type);
    query.select(builder.count(builder.literal(1))).where(actor.where(route, root, query));
    return steps.em().createQuery(query).getSingleResult();
  }

  private <T> List<T> where(Class<T> type) {
    CriteriaQuery<T> query = steps.em().getCriteriaBuilder().createQuery(type);
    Root<T> root = query.from(type);
    return steps.em().createQuery(query.where(actor.where(route, root, query))).getResultList();
  }

  private Row rowOf(Object entity) {
    Object id = steps.em().getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
    return new Row(
        Hibernate.getClass(entity), id instanceof String text ? text.stripTrailing() : id);
  }

  private void agreeOnList(String way, List<Row> rows, List<?> entities) {
    List<Row> listed = entities.stream().map(this::rowOf).toList();
    Set<Row> distinct = Set.copyOf(listed);
    rows.forEach(row -> agree(way, row, distinct.contains(row), expected.get(row).allowed()));
    assertThat(listed)
        .as("%s for %s and %s has no repeated or foreign row", way, model.who(), route)
        .hasSize((int) rows.stream().filter(distinct::contains).count());
  }

  private void agree(String way, Row row, Object actual, Object wanted) {
    tally.compared(way);
    if (!actual.equals(wanted)) {
      throw new AssertionError(
          "%s gave %s for %s, %s and %s, but the model gave %s\n  roles and groups: %s\n  grants: %s %s\n%s"
              .formatted(
                  way,
                  actual,
                  model.who(),
                  route,
                  row,
                  expected.get(row),
                  model.facts().rolesAndGroups(model.who()),
                  model.facts().grants,
                  model.facts().directGrants,
                  model.facts().chain(row).stream()
                      .map(this::describe)
                      .collect(Collectors.joining("\n"))));
    }
  }

  private String describe(Row row) {
    return "  %s\n    rules: %s\n    entries: %s\n    attributes: %s"
        .formatted(
            row,
            model.rules().describe(row.type(), route),
            model.facts().entries.entrySet().stream()
                .filter(
                    entry ->
                        entry.getKey().row().equals(row) && entry.getKey().route().equals(route))
                .map(entry -> entry.getKey().subject() + "=" + entry.getValue())
                .toList(),
            model.facts().cells.entrySet().stream()
                .filter(cell -> cell.getKey().row().equals(row))
                .map(cell -> cell.getKey().attribute() + "=" + cell.getValue())
                .sorted()
                .toList());
  }
}
