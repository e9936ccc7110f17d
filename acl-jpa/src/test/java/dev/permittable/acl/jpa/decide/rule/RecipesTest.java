package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.rule.Rules.actorAttribute;
import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.allowed;
import static dev.permittable.acl.rule.Rules.argument;
import static dev.permittable.acl.rule.Rules.attribute;
import static dev.permittable.acl.rule.Rules.now;
import static dev.permittable.acl.rule.Rules.via;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.PolicyTester;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The recipes of docs/recipes.md. Each is asked as a check, a list, a view, whoCan and in
 * PolicyTester.
 */
class RecipesTest extends Contract {
  @MappedSuperclass
  abstract static class Row {
    @Id @GeneratedValue Long id;
  }

  @Entity(name = "Company")
  static class Company extends Row {}

  @Entity(name = "Member")
  @Permitted
  @Permittable(masks = @Mask(route = "users#edit", owner = "this"))
  @Enforced(update = "users#edit")
  static class Member extends Row {
    String name;

    @ManyToOne(fetch = LAZY)
    Company company;
  }

  static class Policies implements Policy {
    @Override
    public void define(Routes routes) {
      routes.on("invoices#show").require(attribute("company").is(actorAttribute("company")));
      routes.on("issues#edit").allow(all(actorIs("reporter"), via("repo", allowed("repos#read"))));
      routes.on("docs#read").allow(via("folders", allowed("docs#read")));
      routes.on("budgets#spend").require(attribute("ceiling").atLeast(argument("amount")));
      routes.on("plans#invite").require(attribute("used").lessThan(attribute("most")));
      routes.on("messages#edit").require(attribute("sent").atLeast(now(Duration.ofDays(-1))));
    }
  }

  @Entity(name = "Invoice")
  @Permittable(policy = Policies.class, masks = @Mask(route = "invoices#show", everyone = ALLOW))
  static class Invoice extends Row {
    @ManyToOne(fetch = LAZY)
    Company company;
  }

  @Entity(name = "Repo")
  @Permittable(masks = @Mask(route = "repos#read", owner = "owner"))
  static class Repo extends Row {
    @ManyToOne(fetch = LAZY)
    Member owner;
  }

  @Entity(name = "Issue")
  @Permittable(policy = Policies.class, masks = @Mask(route = "issues#edit"))
  @Enforced(update = "issues#edit")
  static class Issue extends Row {
    String title;

    @ManyToOne(fetch = LAZY)
    Member reporter;

    @ManyToOne(fetch = LAZY)
    Repo repo;
  }

  @Entity(name = "Folder")
  @Permittable(parent = "parent", masks = @Mask(route = "docs#read", owner = "owner"))
  static class Folder extends Row {
    @ManyToOne(fetch = LAZY)
    Member owner;

    @ManyToOne(fetch = LAZY)
    Folder parent;
  }

  @Entity(name = "Doc")
  @Permittable(policy = Policies.class, masks = @Mask(route = "docs#read"))
  @Enforced(update = "docs#read")
  static class Doc extends Row {
    @ManyToMany Set<Folder> folders = new HashSet<>();
  }

  @Entity(name = "Budget")
  @Permittable(policy = Policies.class, masks = @Mask(route = "budgets#spend", everyone = ALLOW))
  static class Budget extends Row {
    int ceiling;
  }

  @Entity(name = "Plan")
  @Permittable(policy = Policies.class, masks = @Mask(route = "plans#invite", everyone = ALLOW))
  @Enforced(update = "plans#invite")
  static class Plan extends Row {
    int used;
    long most;
  }

  @Entity(name = "Message")
  @Permittable(policy = Policies.class, masks = @Mask(route = "messages#edit", owner = "sender"))
  static class Message extends Row {
    Instant sent;

    @ManyToOne(fetch = LAZY)
    Member sender;
  }

  private Member ann;
  private Member bob;
  private Map<String, Object> arguments;

  @Override
  protected Setup setup() {
    return Setup.of(
        Company.class,
        Member.class,
        Invoice.class,
        Repo.class,
        Issue.class,
        Folder.class,
        Doc.class,
        Budget.class,
        Plan.class,
        Message.class);
  }

  @BeforeEach
  void twoMembersOfTwoCompanies() {
    arguments = Map.of();
    ann = made(new Member(), member -> member.company = unit.persist(new Company()));
    bob = made(new Member(), member -> member.company = unit.persist(new Company()));
  }

  private <T> T made(T row, Consumer<T> fill) {
    fill.accept(row);
    return unit.persist(row);
  }

  private void assertOnly(String route, Row row, Member... expected) {
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          for (var argument : arguments.entrySet()) {
            acl = acl.withArgument(argument.getKey(), argument.getValue());
          }
          Row managed = em.find(row.getClass(), row.id);
          assertThat(acl.whoCan(route, managed, Member.class, 0, 9))
              .extracting(member -> member.id)
              .isEqualTo(Stream.of(expected).map(member -> member.id).toList());
          for (Member member : List.of(ann, bob)) {
            Actor asking = acl.as(member);
            PolicyTester tester = PolicyTester.as(member);
            for (var argument : arguments.entrySet()) {
              tester = tester.withArgument(argument.getKey(), argument.getValue());
            }
            String all = "from " + row.getClass().getSimpleName();
            assertThat(
                    List.of(
                        asking.can(route, managed),
                        asking.explain(route, managed).allowed(),
                        tester.can(route, row),
                        asking.query(route, row.getClass()).getResultList().contains(managed),
                        asking
                            .restrict(row.getClass(), route)
                            .createQuery(all, Row.class)
                            .getResultList()
                            .contains(managed)))
                .containsOnly(List.of(expected).contains(member));
          }
        });
  }

  private <T extends Row> void change(Member who, T row, Class<T> type, Consumer<T> change) {
    unit.run(
        em -> Acl.of(em).runAs(Acl.of(em).as(who), () -> change.accept(em.find(type, row.id))));
  }

  @Test
  void editYourOwnProfile() {
    assertOnly("users#edit", ann, ann);
    change(ann, ann, Member.class, member -> member.name = "Ann");
    assertThatThrownBy(() -> change(bob, ann, Member.class, member -> member.name = "Bob"))
        .isInstanceOf(ForbiddenException.class);
    assertThat(
            unit.<Boolean>call(
                em ->
                    Acl.of(em)
                        .as(Subject.of("Customer", ann.id.toString()))
                        .can("users#edit", ann)))
        .isFalse();
  }

  @Test
  void tenants() {
    assertOnly("invoices#show", made(new Invoice(), invoice -> invoice.company = bob.company), bob);
  }

  @Test
  void aReporterEditsAnIssueWhileTheyCanReadItsRepository() {
    Repo repo = made(new Repo(), one -> one.owner = ann);
    Issue anns =
        made(
            new Issue(),
            issue -> {
              issue.repo = repo;
              issue.reporter = ann;
            });
    Issue bobs =
        made(
            new Issue(),
            issue -> {
              issue.repo = repo;
              issue.reporter = bob;
            });

    assertOnly("issues#edit", anns, ann);
    assertOnly("issues#edit", bobs);
    assertThatThrownBy(() -> change(bob, bobs, Issue.class, issue -> issue.title = "x"))
        .isInstanceOf(ForbiddenException.class);
    unit.run(em -> Acl.of(em).on(repo).allow("repos#read", bob));
    change(bob, bobs, Issue.class, issue -> issue.title = "x");
  }

  @Test
  void aDocumentSitsInSeveralFolders() {
    Folder top = made(new Folder(), folder -> folder.owner = ann);
    Folder anns = made(new Folder(), folder -> folder.parent = top);
    Folder bobs = made(new Folder(), folder -> folder.owner = bob);
    Doc one = made(new Doc(), doc -> doc.folders.add(anns));

    assertOnly(
        "docs#read", made(new Doc(), doc -> doc.folders.addAll(List.of(anns, bobs))), ann, bob);
    assertOnly("docs#read", one, ann);
    assertOnly("docs#read", unit.persist(new Doc()));
    assertThatThrownBy(() -> change(bob, one, Doc.class, doc -> doc.folders.add(bobs)))
        .as("no change authorises itself")
        .isInstanceOf(ForbiddenException.class);
  }

  @Test
  void anApprovalLimit() {
    Budget budget = made(new Budget(), one -> one.ceiling = 100);

    assertOnly("budgets#spend", budget);
    arguments = Map.of("amount", 100L);
    assertOnly("budgets#spend", budget, ann, bob);
    arguments = Map.of("amount", new BigDecimal("100.01"));
    assertOnly("budgets#spend", budget);
    unit.run(
        em -> {
          Actor asking = Acl.of(em).as(ann);
          assertThat(asking.withArgument("amount", 70).can("budgets#spend", budget)).isTrue();
          Actor careless = asking.withArgument("amount", "70");
          assertThatIllegalArgumentException()
              .isThrownBy(() -> careless.can("budgets#spend", budget))
              .withMessageContaining("\"amount\" is a String");
          assertThatIllegalArgumentException()
              .isThrownBy(() -> careless.query("budgets#spend", Budget.class))
              .withMessageContaining("\"amount\" is a String");
        });
  }

  @Test
  void aQuota() {
    Plan plan = made(new Plan(), one -> one.most = 1);

    assertOnly("plans#invite", plan, ann, bob);
    change(ann, plan, Plan.class, one -> one.used++);
    plan.used++;
    assertOnly("plans#invite", plan);
    assertThatThrownBy(() -> change(ann, plan, Plan.class, one -> one.most++))
        .as("no change authorises itself")
        .isInstanceOf(ForbiddenException.class);
  }

  @Test
  void editingForOneDayAfterSending() {
    for (int hours : List.of(23, 25)) {
      Message message =
          made(
              new Message(),
              one -> {
                one.sender = ann;
                one.sent = Instant.now().minus(Duration.ofHours(hours));
              });

      assertOnly("messages#edit", message, hours < 24 ? new Member[] {ann} : new Member[0]);
    }
  }
}
