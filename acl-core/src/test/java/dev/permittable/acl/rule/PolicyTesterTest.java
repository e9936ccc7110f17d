package dev.permittable.acl.rule;

import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.rule.Rules.actorAttribute;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.canApplicationWide;
import static dev.permittable.acl.rule.Rules.custom;
import static dev.permittable.acl.rule.Rules.now;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class PolicyTesterTest {
  private static final Instant NOON = Instant.parse("2030-06-01T12:00:00Z");

  @Permitted(groups = "club")
  static class Reader {
    Reader club;
  }

  @Permittable(parent = "parent", masks = @Mask(route = "books#read", owner = "keeper"))
  static class Shelf {
    Shelf parent;
    Reader keeper;
  }

  @Permittable(
      parent = "shelf",
      policy = Lending.class,
      aliases = Permittable.REST,
      masks = {
        @Mask(route = "books#read", deny = "role:banned"),
        @Mask(route = "books#edit", everyone = DENY, allow = "oidc:ann"),
        @Mask(route = "books#renew")
      })
  static class Book {
    String title;
    Instant due;
    boolean lost;
    Shelf shelf;
    List<Reader> borrowers = List.of();
    transient String cached;
  }

  static class Lending implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on("books#read")
          .allow(all(actorIs("borrowers"), attribute("due").atLeast(now())).named("on loan"));
      routes
          .on("books#edit")
          .require(attribute("lost").is(false).refusing("It is lost."))
          .writable(Fields.only("title"))
          .writable(Fields.allExcept("shelf"), canApplicationWide("stock#keep"));
      routes
          .otherwise()
          .allow(
              custom(
                  "short",
                  Book.class,
                  context ->
                      Outcome.of(
                          context.arguments().get("days") instanceof Integer days && days <= 7)));
    }
  }

  @Permittable(masks = @Mask(route = "books"))
  static class Misdeclared {}

  private final Reader reader = new Reader();
  private final Book book = new Book();
  private final PolicyTester tester =
      PolicyTester.as(reader).withClock(Clock.fixed(NOON, ZoneOffset.UTC));
  private final PolicyTester ann = PolicyTester.as(Subject.of("oidc", "ann"));

  @Test
  void rulesSeeTheActorAndTheClock() {
    book.borrowers = List.of(new Reader(), reader);
    book.due = NOON;

    assertThat(tester.explain("books#show", book).rule()).isEqualTo("on loan");
    assertThat(tester.satisfies("on loan", book)).isTrue();
    assertThat(
            tester
                .withClock(Clock.fixed(NOON.plusSeconds(1), ZoneOffset.UTC))
                .can("books#read", book))
        .isFalse();
    assertThat(tester.withRoles("banned").can("books#read", book)).isFalse();
    assertThat(PolicyTester.anonymous().can("books#read", book)).isFalse();
  }

  @Test
  void objectsWithoutIdsAreDifferentPeople() {
    book.borrowers = List.of(new Reader());

    assertThat(tester.satisfies(actorIs("borrowers"), book)).isFalse();
  }

  @Test
  void aMemberIsNotItsGroup() {
    reader.club = new Reader();
    book.borrowers = List.of(reader.club);

    assertThat(tester.satisfies(actorIs("borrowers"), book)).isFalse();
    assertThat(tester.satisfies(attribute("borrowers").is(actorAttribute("club")), book)).isTrue();
  }

  @Test
  void parentsDecideWhatTheEntityLeavesOpen() {
    book.shelf = new Shelf();
    book.shelf.parent = new Shelf();
    assertThat(tester.can("books#read", book)).isFalse();

    book.shelf.parent.keeper = reader;
    assertThat(tester.can("books#read", book)).isTrue();

    book.shelf.parent.parent = book.shelf;
    assertThatIllegalStateException()
        .isThrownBy(() -> tester.can("books#read", book))
        .withMessageContaining("cycle");
  }

  @Test
  void masksAndGrantsAllowUntilARequiredRuleFails() {
    PolicyTester granted = tester.withGrants("books#*");
    assertThat(tester.can("books#edit", book)).isFalse();
    assertThat(List.of(ann, granted)).allMatch(one -> one.can("books#update", book));

    book.lost = true;

    assertThat(List.of(ann, granted))
        .extracting(one -> one.explain("books#edit", book).message())
        .containsOnly("It is lost.");
  }

  @Test
  void argumentsReachRulesInJavaAndLeaveTheFirstTesterAsItWas() {
    assertThat(tester.withArgument("days", 7).can("books#renew", book)).isTrue();
    assertThat(tester.withArgument("days", 8).can("books#renew", book)).isFalse();
    assertThat(tester.can("books#renew", book)).isFalse();
  }

  @Test
  void writableFieldsFollowThePolicy() {
    assertThat(tester.writableFields("books#edit", book)).isEmpty();
    assertThat(ann.writableFields("books#edit", book)).containsOnly("title");
    assertThat(ann.withGrants("stock#keep").writableFields("books#edit", book))
        .containsOnly("title", "due", "lost", "borrowers");
  }

  @Test
  void aMistakeThrowsRatherThanAnswers() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tester.satisfies(attribute("titel").isNull(), book))
        .withMessageContaining("did you mean \"title\"?");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tester.satisfies("on lone", book))
        .withMessageContaining("did you mean \"on loan\"?");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tester.can("books#read", reader))
        .withMessageContaining("@Permittable");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PolicyTester.as("ann").can("books#read", book))
        .withMessageContaining("@Permitted");
    assertThatIllegalStateException()
        .isThrownBy(() -> tester.can("books#read", new Misdeclared()))
        .withMessageContaining("malformed");
    assertThatIllegalStateException().isThrownBy(() -> PolicyTester.anonymous().withRoles("admin"));
  }
}
