package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.Access.ALLOW;
import static dev.permittable.acl.rule.Rules.all;
import static dev.permittable.acl.rule.Rules.any;
import static dev.permittable.acl.rule.Rules.custom;
import static dev.permittable.acl.rule.Rules.not;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.SqlRules;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JavaRulesTest extends InTransaction {
  @Entity(name = "Clerk")
  @Permitted
  static class Clerk {
    @Id Long id = 1L;
    int allowance = 100;
  }

  @Entity(name = "Invoice")
  @Permittable(
      policy = Paying.class,
      masks = {
        @Mask(
            route = {
              "invoices#approve",
              "invoices#pay",
              "invoices#route",
              "invoices#audit",
              "invoices#even"
            }),
        @Mask(route = "invoices#crash", everyone = ALLOW)
      })
  static class Invoice {
    @Id Long id;
    Integer amount;
  }

  static class Paying implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on("invoices#approve")
          .allow(
              custom(
                  "within allowance",
                  Invoice.class,
                  (clerk, invoice) ->
                      clerk instanceof Clerk known && invoice.amount <= known.allowance));

      Rule fee =
          custom(
              "fee",
              Invoice.class,
              context -> Outcome.holdsWith(Map.of("fee", context.entity().amount / 10)));
      Rule funded =
          custom(
              "funded",
              Invoice.class,
              context -> {
                int due = context.entity().amount + (int) context.details().get("fee");
                return due <= (int) context.arguments().getOrDefault("funds", 0)
                    ? Outcome.holdsWith(Map.of("due", due))
                    : Outcome.refuse("You need " + due + ".");
              });
      routes.on("invoices#pay").allow(all(fee, funded));
      routes
          .on("invoices#route")
          .allow(
              any(
                  all(fee, funded),
                  custom(
                      "by post",
                      Invoice.class,
                      context -> Outcome.holdsWith(Map.of("by", "post")))));

      routes
          .on("invoices#crash")
          .require(
              not(
                  custom(
                      "broken",
                      Invoice.class,
                      context -> {
                        throw new ArithmeticException("overflow");
                      })));

      Rule even =
          SqlRules.custom(
              "even",
              Invoice.class,
              context ->
                  Outcome.of(context.entity().amount != null && context.entity().amount % 2 == 0),
              sql -> sql.builder().equal(sql.builder().mod(sql.entity().get("amount"), 2), 0));
      routes.on("invoices#even").allow(even);
      routes.on("invoices#audit").allow(not(even));
    }
  }

  private Invoice small;
  private Invoice large;
  private Actor clerk;

  @Override
  protected Setup setup() {
    return Setup.of(Clerk.class, Invoice.class);
  }

  @BeforeEach
  void issueInvoices() {
    small = invoice(1, 100);
    large = invoice(2, 101);
    clerk = acl.as(save(new Clerk()));
    commit();
  }

  @Test
  void aRuleSeesTheRealActorAndEntityEvenThroughProxies() {
    Actor byReference = acl.as(em.getReference(Clerk.class, 1L));

    assertThat(byReference.can("invoices#approve", em.getReference(Invoice.class, 1L))).isTrue();
    assertThat(
            acl.as(Subject.of("Clerk", "1"))
                .<Invoice>filter("invoices#approve", List.of(small, large)))
        .containsExactly(small);
    assertThat(acl.anonymous().can("invoices#approve", small)).isFalse();
  }

  @Test
  void allPassesDetailsOnAndMergesThem() {
    Decision decision = clerk.withArgument("funds", 110).explain("invoices#pay", small);

    assertThat(decision.allowed()).isTrue();
    assertThat(decision.details()).containsOnly(entry("fee", 10), entry("due", 110));
  }

  @Test
  void anyKeepsOnlyTheDetailsOfTheRuleThatHeld() {
    Decision decision = clerk.explain("invoices#route", small);

    assertThat(decision.details()).containsOnly(entry("by", "post"));
    assertThat(decision.message()).isNull();
  }

  @Test
  void anArgumentBelongsToOneActorAndARefusalCarriesTheRulesMessage() {
    assertThat(clerk.withArgument("funds", 500).can("invoices#pay", large)).isTrue();

    assertThat(clerk.explain("invoices#pay", large))
        .extracting(Decision::allowed, Decision::message, Decision::details)
        .containsExactly(false, "You need 111.", Map.of());
  }

  @Test
  void aRuleThatThrowsNeverAllowsEvenUnderNot() {
    assertThatThrownBy(() -> clerk.can("invoices#crash", small))
        .hasMessageContaining("broken")
        .hasRootCauseInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> clerk.filter("invoices#crash", List.of(small)))
        .hasRootCauseInstanceOf(ArithmeticException.class);
  }

  @Test
  void aListOverARuleWithoutAPredicateFailsWithItsNameForEveryActor() {
    give(Subject.of("Clerk", "1"), "admin");
    roles.grant("admin", "*");

    for (Actor actor : List.of(clerk, acl.anonymous())) {
      assertThatThrownBy(() -> actor.query("invoices#approve", Invoice.class))
          .hasMessageContainingAll("\"within allowance\"", "SqlRules");
    }
  }

  @Test
  void aRuleWithAPredicateIsListedAndItsUnknownCountsAsFalse() {
    Invoice blank = invoice(3, null);

    assertAllowed(clerk, "invoices#even", Invoice.class, small);
    assertAllowed(clerk, "invoices#audit", Invoice.class, large, blank);
  }

  private Invoice invoice(long id, Integer amount) {
    Invoice invoice = new Invoice();
    invoice.id = id;
    invoice.amount = amount;
    return save(invoice);
  }
}
