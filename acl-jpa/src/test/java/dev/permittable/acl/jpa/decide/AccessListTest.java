package dev.permittable.acl.jpa.decide;

import static dev.permittable.acl.rule.Rules.signedIn;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.MovingClock;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who can reach an entity, at which level, why, and until when. */
class AccessListTest extends InTransaction {
  private static final String VIEW = "plans#view";
  private static final String EDIT = "plans#edit";
  private static final String COMMENT = "plans#comment";
  private static final Instant MONDAY = Instant.parse("2030-01-07T09:00:00Z");
  private static final Instant TUESDAY = MONDAY.plus(Duration.ofDays(1));
  private static final Instant FRIDAY = MONDAY.plus(Duration.ofDays(4));

  @Entity(name = "Circle")
  @Permitted
  static class Circle {
    @Id Long id = 1L;
  }

  @Entity(name = "Peer")
  @Permitted(groups = "circle")
  static class Peer {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    Circle circle;
  }

  @Entity(name = "Binder")
  @Permittable(masks = @Mask(route = EDIT, implies = VIEW))
  static class Binder {
    @Id Long id = 1L;
  }

  @Entity(name = "Plan")
  @Permittable(
      parent = "binder",
      policy = Discussion.class,
      masks = {@Mask(route = EDIT, owner = "author"), @Mask(route = COMMENT)})
  static class Plan {
    @Id Long id = 1L;
    boolean discussed;

    @ManyToOne(fetch = LAZY)
    Binder binder;

    @ManyToOne(fetch = LAZY)
    Peer author;
  }

  static class Discussion implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on(COMMENT).allow(Rules.all(signedIn(), Rules.attribute("discussed").is(true)));
    }
  }

  private final MovingClock clock = new MovingClock(MONDAY);
  private final List<Peer> peers = new ArrayList<>();
  private Plan plan;

  @Override
  protected Setup setup() {
    return Setup.of(Circle.class, Peer.class, Binder.class, Plan.class)
        .with("permittable.clock", clock);
  }

  @BeforeEach
  void makeAPlanAndEightPeers() {
    clock.set(MONDAY);
    peers.clear();
    for (long id = 0; id < 8; id++) {
      Peer peer = new Peer();
      peer.id = id;
      peers.add(save(peer));
    }
    plan = new Plan();
    plan.binder = save(new Binder());
    save(plan);
  }

  private static String told(List<AccessList.Holding> held) {
    return held.stream()
        .map(
            one ->
                one.route().substring("plans#".length())
                    + " "
                    + one.source()
                    + (one.isInherited() ? " inherited" : "")
                    + (one.hasExceptions() ? " with exceptions" : "")
                    + (one.withheld().isEmpty() ? "" : " without " + one.withheld())
                    + (one.expiresAt() == null
                        ? ""
                        : " for " + Duration.between(MONDAY, one.expiresAt()).toDays()))
        .sorted()
        .collect(Collectors.joining(", "));
  }

  private List<String> holders(String type, int offset, int limit) {
    return acl.accessTo(plan).holders(type, offset, limit).entrySet().stream()
        .map(holder -> holder.getKey().id() + ": " + told(holder.getValue()))
        .toList();
  }

  @Test
  void eachHolderComesWithTheHighestLevelAndItsSourceInPages() {
    plan.author = peers.get(1);
    acl.on(plan).allow(VIEW, peers.get(2));
    peers.get(3).circle = save(new Circle());
    acl.on(plan).allow(EDIT, peers.get(3).circle);
    give(peers.get(4), "planner");
    acl.on(plan.binder).allow(VIEW, Subject.role("planner"));
    give(peers.get(5), "auditor");
    roles.grant("auditor", EDIT);
    acl.on(plan.binder).allow(EDIT, peers.get(6));
    acl.on(plan).deny(EDIT, peers.get(6));
    commit();

    assertThat(holders("Peer", 0, 10))
        .containsExactly(
            "1: edit OWNER",
            "2: view ENTRY",
            "3: edit GROUP",
            "4: view ROLE inherited",
            "5: edit GRANT",
            "6: view ENTRY inherited");
    assertThat(holders("Peer", 2, 2)).containsExactly("3: edit GROUP", "4: view ROLE inherited");
    assertThat(holders("role", 0, 10))
        .containsExactly("auditor: edit GRANT", "planner: view ENTRY inherited");
    assertThat(acl.accessTo(plan).everyone()).isEmpty();
    assertThat(acl.catalog().groupTypes()).containsExactly("Circle");
  }

  @Test
  void whatEveryoneMayDoIsSaidOnceWithItsExceptions() {
    acl.on(plan.binder).allow(VIEW);
    acl.on(plan).allow(VIEW, peers.get(2));
    plan.author = peers.get(1);
    plan.discussed = true;
    AccessList access = acl.accessTo(plan);

    assertThat(told(access.everyone())).isEqualTo("view ENTRY inherited");
    assertThat(told(access.signedIn())).isEqualTo("comment RULE");
    assertThat(holders("Peer", 0, 10)).containsExactly("1: edit OWNER", "2: view ENTRY");

    acl.on(plan).until(TUESDAY).deny(VIEW, peers.get(7));
    assertThat(told(access.everyone())).isEqualTo("view ENTRY inherited with exceptions");
    clock.set(TUESDAY);
    assertThat(told(access.everyone())).isEqualTo("view ENTRY inherited");
  }

  @Test
  void anExceptionFromALowerLevelShowsUnderTheHigherOne() {
    acl.on(plan).allow(EDIT);
    AccessList access = acl.accessTo(plan);
    assertThat(told(access.everyone())).isEqualTo("edit ENTRY");
    acl.on(plan).deny(VIEW, peers.get(1));
    assertThat(told(access.everyone())).isEqualTo("edit ENTRY, view ENTRY with exceptions");
    acl.on(plan).deny(EDIT, peers.get(2));
    assertThat(told(access.everyone()))
        .isEqualTo("edit ENTRY with exceptions, view ENTRY with exceptions");
    acl.on(plan).deny(VIEW);
    assertThat(told(access.everyone()))
        .isEqualTo("edit ENTRY with exceptions without [plans#view]");
  }

  @Test
  void aHolderIsToldTheLowerLevelsThatAreDeniedNowOrLater() {
    plan.author = peers.get(1);
    acl.on(plan).deny(VIEW, peers.get(1));
    acl.on(plan.binder).allow(EDIT, peers.get(2));
    acl.on(plan).deny(VIEW);
    acl.on(plan).until(TUESDAY).allow(VIEW, peers.get(2));
    commit();
    assertThat(holders("Peer", 0, 10))
        .containsExactly(
            "1: edit OWNER without [plans#view]", "2: edit ENTRY inherited, view ENTRY for 1");
  }

  @Test
  void accessEndsWithItsLastSource() {
    acl.on(plan).until(TUESDAY).allow(EDIT, peers.get(1));
    acl.on(plan.binder).allow(VIEW, peers.get(1));
    acl.on(plan).until(TUESDAY).allow(VIEW, peers.get(2));
    roles.create("temp");
    roles.assign(peers.get(2), "temp", FRIDAY);
    acl.on(plan.binder).allow(VIEW, Subject.role("temp"));
    acl.on(plan).until(TUESDAY).allow(VIEW, peers.get(3));
    acl.on(plan.binder).allow(VIEW, peers.get(3));
    commit();

    assertThat(holders("Peer", 0, 10))
        .containsExactly("1: edit ENTRY for 1, view ENTRY", "2: view ENTRY for 4", "3: view ENTRY");
    clock.set(FRIDAY);
    assertThat(holders("Peer", 0, 10))
        .containsExactly("1: view ENTRY inherited", "3: view ENTRY inherited");
  }

  @Test
  void theManualsListNamesEachEditorAndTheirEnd() {
    acl.on(plan).until(FRIDAY).allow(EDIT, peers.get(1));

    AccessList access = acl.accessTo(plan);
    List<AccessList.Holding> open = access.everyone();
    Map<Subject, List<AccessList.Holding>> people = access.holders("Peer", 0, 25);

    assertThat(open).isEmpty();
    assertThat(people.get(Subject.of("Peer", "1")))
        .singleElement()
        .returns(FRIDAY, AccessList.Holding::expiresAt);
  }
}
