package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.rule.Rules.actorAttribute;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.any;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.canApplicationWide;
import static dev.permittable.acl.rule.Rules.custom;
import static dev.permittable.acl.rule.Rules.hasRole;
import static dev.permittable.acl.rule.Rules.not;
import static dev.permittable.acl.rule.Rules.now;
import static dev.permittable.acl.rule.Rules.signedIn;
import static dev.permittable.acl.rule.Rules.via;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.SqlRules;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.PolicyTester;
import dev.permittable.acl.rule.Rule;
import dev.permittable.acl.rule.RuleContext;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs the example of docs/rules.md. */
class RulesManualTest extends InTransaction {
  private static final Instant NOON = Instant.parse("2030-06-01T12:00:00Z");

  enum Status {
    DRAFT,
    PUBLISHED
  }

  @Entity(name = "Member")
  @Permitted
  static class Member {
    @Id @GeneratedValue Long id;
    String region;
  }

  @Entity(name = "Magazine")
  static class Magazine {
    @Id @GeneratedValue Long id;
    String region;
    @ManyToMany Set<Member> subscribers = new HashSet<>();
  }

  @Entity(name = "Article")
  @Permittable(
      policy = ArticlePolicy.class,
      aliases = Permittable.REST,
      masks = {
        @Mask(
            route = {"articles#show", "articles#destroy"},
            owner = "author"),
        @Mask(route = {"articles#create", "articles#edit", "articles#publish", "articles#print"})
      })
  static class Article {
    @Id @GeneratedValue Long id;
    String title = "";
    String body = "";
    Status status = Status.DRAFT;
    boolean locked;
    Instant embargo;
    @ManyToOne Member author;
    @ManyToOne Magazine magazine;
  }

  static class ArticlePolicy implements Policy {
    @Override
    public void define(Routes routes) {
      Rule ownDraft = all(actorIs("author"), attribute("status").is(Status.DRAFT));
      routes.on("articles#edit").allow(ownDraft.named("own draft")).allow(hasRole("editor"));

      Rule unlocked = not(attribute("locked").is(true)).named("unlocked");
      routes.on("articles#edit", "articles#destroy").require(unlocked.refusing("It is locked."));

      Rule released =
          all(attribute("status").is(Status.PUBLISHED), attribute("embargo").atMost(now()));
      Rule reader = any(actorIs("subscribers"), attribute("region").is(actorAttribute("region")));
      routes.on("articles#show").allow(all(released, via("magazine", reader)));

      routes.on("articles#create").allow(signedIn());
      routes.otherwise().allow(canApplicationWide("newsroom#run"));

      Rule counted =
          custom(
              "counted",
              Article.class,
              context ->
                  Outcome.holdsWith(Map.of("pages", 1 + context.entity().body.length() / 3000)));
      Rule affordable = custom("affordable", Article.class, ArticlePolicy::affordable);
      routes.on("articles#print").allow(all(counted, affordable));

      Rule titled =
          SqlRules.custom(
              "titled",
              Article.class,
              context -> Outcome.of(!context.entity().title.isEmpty()),
              sql -> sql.builder().gt(sql.builder().length(sql.entity().get("title")), 0));
      routes.on("articles#show").require(any(titled, actorIs("author")));

      routes
          .on("articles#edit")
          .writable(Fields.only("title", "body"))
          .writable(Fields.allExcept("author"), hasRole("editor"));
    }

    private static Outcome affordable(RuleContext<Article> context) {
      int pages = (int) context.details().get("pages");
      int credit = (int) context.arguments().getOrDefault("credit", 0);
      return pages <= credit ? Outcome.of(true) : Outcome.refuse("Top up your printing credit.");
    }
  }

  private Member ann;
  private Article article;
  private Actor actor;

  @Override
  protected Setup setup() {
    return Setup.of(Member.class, Magazine.class, Article.class);
  }

  @BeforeEach
  void write() {
    ann = save(new Member());
    article = new Article();
    article.author = ann;
    article.magazine = save(new Magazine());
    save(article);
    actor = acl.as(ann);
  }

  @Test
  void authorsEditTheirOwnDraftsUnlessTheyAreLocked() {
    assertThat(actor.can("articles#edit", article)).isTrue();
    assertThat(actor.query("articles#edit", Article.class).getResultList()).contains(article);
    assertThat(actor.satisfies("own draft", article)).isTrue();
    assertThat(actor.explain("articles#update", article).route()).isEqualTo("articles#edit");

    article.locked = true;
    Decision decision = actor.explain("articles#edit", article);
    assertThat(decision.rules()).containsExactly(entry("unlocked", false));
    assertThat(decision.message()).isEqualTo("It is locked.");
  }

  @Test
  void readersSeeTitledArticlesOnceTheEmbargoEnds() {
    Member ben = save(new Member());
    article.magazine.subscribers.add(ben);
    article.status = Status.PUBLISHED;
    article.embargo = NOON;

    Actor atNoon = acl.withClock(Clock.fixed(NOON, ZoneOffset.UTC)).as(ben);

    assertAllowed(atNoon, "articles#show", Article.class);
    article.title = "News";
    assertAllowed(atNoon, "articles#show", Article.class, article);
    assertAllowed(
        acl.withClock(Clock.fixed(NOON.minusSeconds(1), ZoneOffset.UTC)).as(ben),
        "articles#show",
        Article.class);
  }

  @Test
  void theNewsroomDoesWhatThePolicyDoesNotName() {
    assertAllowed(actor, "articles#publish", Article.class);
    give(ann, "chief");
    roles.grant("chief", "newsroom#run");
    assertAllowed(actor, "articles#publish", Article.class, article);
  }

  @Test
  void questionsAboutTheClassNeedNoArticle() {
    assertThat(actor.can("articles#create", Article.class)).isTrue();
    assertThat(actor.can("articles#edit", Article.class)).isFalse();
    assertThat(actor.couldEver("articles#edit", Article.class)).isTrue();
  }

  @Test
  void printingTakesCredit() {
    Decision printing = actor.withArgument("credit", 5).explain("articles#print", article);
    assertThat(printing.details()).containsEntry("pages", 1);
    assertThat(actor.explain("articles#print", article).message()).startsWith("Top up");
  }

  @Test
  void authorsWriteOnlyTheText() {
    assertThat(actor.writableFields("articles#edit", article)).containsOnly("title", "body");
    assertThatExceptionOfType(ForbiddenException.class)
        .isThrownBy(() -> actor.checkFields("articles#edit", article, List.of("title", "locked")));
  }

  @Test
  void thePolicyIsTestedOnPlainObjects() {
    Article draft = new Article();
    draft.author = new Member();
    PolicyTester stranger = PolicyTester.as(new Member());

    assertThat(PolicyTester.as(draft.author).can("articles#edit", draft)).isTrue();
    assertThat(stranger.can("articles#edit", draft)).isFalse();
    assertThat(stranger.withRoles("editor").can("articles#edit", draft)).isTrue();
  }
}
