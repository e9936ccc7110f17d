package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.rule.Rules.actorAttribute;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.any;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.canApplicationWide;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.not;
import static dev.permittable.acl.rule.Rules.now;
import static dev.permittable.acl.rule.Rules.signedIn;
import static dev.permittable.acl.rule.Rules.via;
import static jakarta.persistence.FetchType.LAZY;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.hibernate.Hibernate;
import org.hibernate.type.YesNoConverter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of rule, and its negation, in memory and in SQL. */
class VocabularyTest extends InTransaction {
  private static final Instant NOW = Instant.parse("2030-06-01T23:30:00Z");
  private static final ZoneOffset ZONE = ZoneOffset.ofHours(2);
  private static final UUID TOKEN = new UUID(1, -1);

  /** A rule, and the samples on which it holds: 1 is filled in, 2 nearly alike and 3 all null. */
  record Case(Rule rule, List<Long> holdsOn) {
    Case(Rule rule, long... holdsOn) {
      this(rule, LongStream.of(holdsOn).boxed().toList());
    }

    @Override
    public String toString() {
      return rule.name();
    }
  }

  static List<Case> cases() {
    return List.of(
        new Case(actorIs("owner"), 1),
        new Case(actorIs("readers"), 2),
        new Case(actorIs("next.owner"), 2),
        new Case(actorIs("createdBy"), 1),
        new Case(attribute("text").is("Draft"), 1),
        new Case(attribute("text").is("Draft ")),
        new Case(attribute("text").is("Dr_f%")),
        new Case(attribute("text").isOneOf("draft", "' or ''='"), 2),
        new Case(attribute("text").isNull(), 3),
        new Case(attribute("initial").is('D'), 1),
        new Case(attribute("words").is(10), 1),
        new Case(attribute("words").lessThan(11L), 1),
        new Case(attribute("words").atMost(11), 1, 2),
        new Case(attribute("words").greaterThan(10.5), 2),
        new Case(attribute("words").atLeast(10), 1, 2),
        new Case(attribute("words").lessThan(Long.MAX_VALUE), 1, 2),
        new Case(attribute("price").is(new BigDecimal("1.5")), 1),
        new Case(attribute("price").greaterThan(new BigDecimal("1.505")), 2),
        new Case(attribute("ratio").is(0.1), 1),
        new Case(attribute("flag").is(false), 2),
        new Case(attribute("converted").is(true), 1),
        new Case(attribute("named").is(Kind.NEWS), 1),
        new Case(attribute("numbered").is(Kind.NEWS), 2),
        new Case(attribute("token").is(TOKEN), 1),
        new Case(attribute("instant").atMost(now()), 1),
        new Case(attribute("instant").greaterThan(NOW), 2),
        new Case(attribute("zoned").is(now()), 1),
        new Case(attribute("wall").atMost(now()), 1),
        new Case(attribute("calendar").is(now()), 1),
        new Case(attribute("place.city").is("Oslo"), 1),
        new Case(attribute("place.city").isNull(), 3),
        new Case(attribute("tags").is("java"), 1),
        new Case(attribute("tags").isNull(), 3),
        new Case(attribute("readers").isNull(), 3),
        new Case(attribute("next").isNull(), 1, 3),
        new Case(attribute("next.next.text").isNull(), 1, 2, 3),
        new Case(attribute("owner.id").is(2), 2),
        new Case(attribute("place.city").is(actorAttribute("city")), 1),
        new Case(attribute("text").is(actorAttribute("nickname"))),
        new Case(attribute("tags").is(actorAttribute("interests")), 2),
        new Case(attribute("owner").is(actorAttribute("boss")), 2),
        new Case(attribute("words").atMost(actorAttribute("quota")), 1),
        new Case(signedIn(), 1, 2, 3),
        new Case(hasRole("staff"), 1, 2, 3),
        new Case(hasRole("Staff")),
        new Case(canApplicationWide("audit"), 1, 2, 3),
        new Case(canApplicationWide("export")),
        new Case(all(signedIn(), attribute("words").atLeast(10), actorIs("owner")), 1),
        new Case(any(hasRole("nobody"), actorIs("owner"), attribute("text").isNull()), 1, 3),
        new Case(via("next", signedIn()), 2),
        new Case(via("next", not(attribute("text").is("x"))), 2),
        new Case(via("readers", all(attribute("city").is("Oslo"), attribute("quota").isNull()))),
        new Case(via("readers", via("boss", attribute("city").is("Rome"))), 2));
  }

  enum Kind {
    NEWS,
    ESSAY
  }

  @Embeddable
  record Place(String city) {}

  @Entity(name = "Person")
  @Permitted
  static class Person {
    @Id Long id;
    String city;
    String nickname;
    Integer quota;

    @ManyToOne(fetch = LAZY)
    Person boss;

    @ElementCollection Set<String> interests = Set.of("Java", "sql");
  }

  @Entity(name = "Sample")
  @Permittable(policy = EachCase.class, masks = @Mask(route = "samples#read"))
  static class Sample {
    @Id Long id;
    String text;
    Character initial;
    String createdBy;
    Integer words;
    BigDecimal price;
    Double ratio;
    Boolean flag;

    @Convert(converter = YesNoConverter.class)
    Boolean converted;

    @Enumerated(EnumType.STRING)
    Kind named;

    @Enumerated(EnumType.ORDINAL)
    Kind numbered;

    UUID token;
    Instant instant;
    OffsetDateTime zoned;
    LocalDateTime wall;
    LocalDate calendar;
    Place place;
    @ElementCollection Set<String> tags = Set.of();

    @ManyToOne(fetch = LAZY)
    Person owner;

    @ManyToOne(fetch = LAZY)
    Sample next;

    @ManyToMany Set<Person> readers = Set.of();
  }

  /** Lets the actor choose the rule, by supplying a role of the rule's name. */
  static class EachCase implements Policy {
    @Override
    public void define(Routes routes) {
      for (Case one : cases()) {
        for (Rule rule : List.of(one.rule, not(one.rule))) {
          routes.on("samples#read").allow(all(hasRole(rule.name()), rule));
        }
      }
    }
  }

  private Person me;

  @Override
  protected Setup setup() {
    return Setup.of(Person.class, Sample.class).with("permittable.clock", Clock.fixed(NOW, ZONE));
  }

  @BeforeEach
  void storeSamples() {
    Person boss = person(2, "Rome");
    me = person(1, "Oslo");
    me.boss = boss;
    me.quota = 10;
    give(me, "staff");
    roles.grant("staff", "audit");
    Sample first = sample(1, me, Set.of(boss));
    sample(2, boss, Set.of(me, boss)).next = first;
    Sample empty = new Sample();
    empty.id = 3L;
    save(empty);
    commit();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRuleHoldsOnTheSameRowsInMemoryAndInSqlAndItsNegationOnTheRest(Case one) {
    Map<Boolean, List<Sample>> samples =
        every(Sample.class).stream()
            .collect(
                Collectors.partitioningBy(
                    sample -> one.holdsOn.contains(Hibernate.unproxy(sample, Sample.class).id)));

    assertAllowed(
        acl.as(me).withRoles(List.of(one.rule.name())),
        "samples#read",
        Sample.class,
        samples.get(true).toArray());
    assertAllowed(
        acl.as(me).withRoles(List.of(not(one.rule).name())),
        "samples#read",
        Sample.class,
        samples.get(false).toArray());
  }

  private Person person(long id, String city) {
    Person person = new Person();
    person.id = id;
    person.city = city;
    return save(person);
  }

  private Sample sample(long id, Person owner, Set<Person> readers) {
    boolean first = id == 1;
    Sample sample = new Sample();
    sample.id = id;
    sample.owner = owner;
    sample.readers = readers;
    sample.text = first ? "Draft" : "draft";
    sample.initial = sample.text.charAt(0);
    sample.createdBy = first ? "Person:1" : "person:1";
    sample.words = first ? 10 : 11;
    sample.price = new BigDecimal(first ? "1.50" : "1.51");
    sample.ratio = first ? 0.1 : 0.1000001;
    sample.flag = first;
    sample.converted = first;
    sample.named = first ? Kind.NEWS : Kind.ESSAY;
    sample.numbered = first ? Kind.ESSAY : Kind.NEWS;
    sample.token = first ? TOKEN : new UUID(1, 1);
    Instant next = Engine.reachesMariaDbAsMySql() ? NOW.plusSeconds(1) : NOW.plusNanos(1000);
    sample.instant = first ? NOW : next;
    sample.zoned = sample.instant.atOffset(ZoneOffset.ofHours(-5));
    sample.wall = LocalDateTime.ofInstant(sample.instant, ZONE);
    sample.calendar = LocalDate.of(2030, 6, first ? 2 : 1);
    sample.place = new Place(first ? "Oslo" : "OSLO");
    sample.tags = first ? Set.of("java", "jpa") : Set.of("Java");
    return save(sample);
  }
}
