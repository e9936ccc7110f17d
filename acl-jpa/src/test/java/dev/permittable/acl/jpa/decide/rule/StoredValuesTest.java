package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.rule.Rules.actorAttribute;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.not;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A list compares what a check compares: the value as it is loaded, not as it is stored. */
class StoredValuesTest extends InTransaction {
  enum Status {
    DRAFT {
      @Override
      public String toString() {
        return "a draft";
      }
    },
    LIVE
  }

  record Mail(String address) {
    Mail {
      address = address.strip().toLowerCase(Locale.ROOT);
    }
  }

  public static class NullIsDraft implements AttributeConverter<Status, String> {
    @Override
    public String convertToDatabaseColumn(Status status) {
      return status == null ? null : status.name();
    }

    @Override
    public Status convertToEntityAttribute(String stored) {
      return "LIVE".equals(stored) || "PUBLISHED".equals(stored) ? Status.LIVE : Status.DRAFT;
    }
  }

  public static class Salted implements AttributeConverter<String, String> {
    @Override
    public String convertToDatabaseColumn(String text) {
      return text == null ? null : UUID.randomUUID() + text;
    }

    @Override
    public String convertToEntityAttribute(String stored) {
      return stored == null ? null : stored.substring(36);
    }
  }

  public static class Shouted implements AttributeConverter<String, String> {
    @Override
    public String convertToDatabaseColumn(String text) {
      return text == null ? null : text.toUpperCase(Locale.ROOT);
    }

    @Override
    public String convertToEntityAttribute(String stored) {
      return stored;
    }
  }

  public static class Mails implements AttributeConverter<Mail, String> {
    @Override
    public String convertToDatabaseColumn(Mail mail) {
      return mail == null ? "" : mail.address();
    }

    @Override
    public Mail convertToEntityAttribute(String stored) {
      return stored == null || stored.isEmpty() ? null : new Mail(stored);
    }
  }

  @Entity(name = "Dept")
  static class Dept {
    @Id Long id;

    @Column(unique = true)
    Long code;
  }

  @Entity(name = "Clerk")
  @Permitted
  static class Clerk {
    @Id Long id;
    BigDecimal lowest;
    String region;

    @ManyToOne
    @JoinColumn(referencedColumnName = "code")
    Dept dept;
  }

  static class Rulebook implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("r#live").allow(not(attribute("status").is(Status.DRAFT)));
      routes.on("r#kind").allow(attribute("kind").is(Status.DRAFT));
      routes.on("r#note").allow(not(attribute("note").is("x")));
      routes.on("r#noted").allow(not(attribute("note").isNull()));
      routes.on("r#word").allow(not(attribute("word").is("x")));
      routes.on("r#text").allow(not(attribute("story").is("x")));
      routes.on("r#mail").allow(not(attribute("mail").is(new Mail("a@b"))));
      routes.on("r#nomail").allow(attribute("mail").isNull());
      routes.on("r#eu").allow(attribute("region").is("EU"));
      routes.on("r#abroad").allow(not(attribute("region").is(actorAttribute("region"))));
      routes.on("r#dept").allow(attribute("dept").is(actorAttribute("dept")));
      routes.on("r#large").allow(attribute("amount").atLeast(actorAttribute("lowest")));
      routes.on("r#many").allow(attribute("pieces").atLeast(actorAttribute("lowest")));
    }
  }

  @Entity(name = "Deal")
  @Permittable(
      policy = Rulebook.class,
      masks =
          @Mask(
              route = {
                "r#live",
                "r#kind",
                "r#note",
                "r#noted",
                "r#word",
                "r#text",
                "r#mail",
                "r#nomail",
                "r#eu",
                "r#abroad",
                "r#dept",
                "r#large",
                "r#many"
              }))
  static class Deal {
    @Id Long id;

    @Convert(converter = NullIsDraft.class)
    Status status;

    Status kind;

    @Convert(converter = Salted.class)
    String note;

    @Convert(converter = Shouted.class)
    String word;

    @Lob String story;

    @Convert(converter = Mails.class)
    Mail mail;

    @Column(columnDefinition = "char(5)")
    String region;

    @Column(precision = 10, scale = 2)
    BigDecimal amount;

    Integer pieces;

    @ManyToOne
    @JoinColumn(referencedColumnName = "code")
    Dept dept;
  }

  @Entity(name = "Part")
  @Permittable(parent = "deal")
  static class Part {
    @Id Long id;

    @ManyToOne(fetch = LAZY)
    Deal deal;
  }

  private Deal one;
  private Deal two;

  @Override
  protected Setup setup() {
    return Setup.of(Dept.class, Clerk.class, Deal.class, Part.class)
        .with("hibernate.criteria.plan_cache_enabled", "true");
  }

  @BeforeEach
  void makeTwoDeals() {
    one = new Deal();
    one.id = 1L;
    two = new Deal();
    two.id = 2L;
    save(one);
    save(two);
  }

  /** Both while the session holds what was assigned, and once it has loaded what was stored. */
  private void assertDeals(Actor actor, String route, Object... expected) {
    assertAllowed(actor, route, Deal.class, expected);
    commit();
    assertAllowed(actor, route, Deal.class, expected);
  }

  private Clerk clerk(long id, Consumer<Clerk> fill) {
    Clerk clerk = new Clerk();
    clerk.id = id;
    fill.accept(clerk);
    return save(clerk);
  }

  @Test
  void aNullThatIsReadAsAValueComparesAsThatValue() {
    two.status = Status.LIVE;
    assertDeals(acl.anonymous(), "r#live", two);
  }

  @Test
  void codesThatAreOnlyReadCompareAsWhatTheyMean() {
    commit();
    database.execute(
        "alter table Deal drop column status",
        "alter table Deal add status varchar(255)",
        "update Deal set status = case when id = 1 then 'PUBLISHED' else 'unknown' end");
    assertDeals(acl.anonymous(), "r#live", one);
  }

  @Test
  void anEnumConstantMayHaveABody() {
    one.kind = Status.DRAFT;
    two.kind = Status.LIVE;
    assertDeals(acl.anonymous(), "r#kind", one);
  }

  @Test
  void whatSqlCannotCompareRefusesTheListButNotTheCheck() {
    one.note = "x";
    one.story = "x";
    assertDeals(acl.anonymous(), "r#noted", one);
    assertThat(acl.anonymous().filterAll(List.of("r#note", "r#text"), List.of(one, two)))
        .containsExactly(two);

    Map.of("r#note", "Deal.note", "r#word", "Deal.word", "r#text", "Deal.story")
        .forEach(
            (route, name) ->
                assertThatIllegalStateException()
                    .isThrownBy(() -> acl.anonymous().query(route, Deal.class))
                    .withMessageContainingAll(name, "SqlRules", "filter()"));
  }

  @Test
  void aConverterThatNormalizesOrHasABlankIsFollowed() {
    assertDeals(acl.anonymous(), "r#nomail", one, two);
    commit();
    database.execute("update Deal set mail = ' A@B' where id = 1");
    assertDeals(acl.anonymous(), "r#mail", two);
    assertDeals(acl.anonymous(), "r#nomail", two);
  }

  @Test
  void theSpacesThatPadAColumnAreNoPartOfItsValue() {
    one.region = "EU";
    two.region = "eu";
    Clerk clerk = clerk(1, it -> it.region = "EU ");
    assertDeals(acl.anonymous(), "r#eu", one);
    assertDeals(acl.as(clerk), "r#abroad", two);
  }

  @Test
  void entitiesCompareByTheirIdsAndNotByABusinessKey() {
    for (Deal deal : List.of(one, two)) {
      Dept dept = new Dept();
      dept.id = deal.id;
      dept.code = 3 - deal.id;
      deal.dept = save(dept);
    }
    assertDeals(acl.as(clerk(1, it -> it.dept = one.dept)), "r#dept", one);
  }

  @Test
  void aCachedPlanKeepsNothingOfTheFirstActorsNumber() {
    one.amount = new BigDecimal("500.00");
    one.pieces = 500;
    Part part = new Part();
    part.id = 1L;
    part.deal = one;
    save(part);
    long id = 0;
    for (String lowest : List.of("9.00", "5000.00", "0.05", "500.00", "500.01", "99999999999999")) {
      Actor actor = acl.as(clerk(++id, it -> it.lowest = new BigDecimal(lowest)));
      Object[] expected =
          new BigDecimal(lowest).doubleValue() <= 500 ? new Object[] {part} : new Object[0];
      assertAllowed(actor, "r#large", Part.class, expected);
      assertAllowed(actor, "r#many", Part.class, expected);
    }
  }
}
