package dev.permittable.acl.spring.guard.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Decision;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.spring.guard.ledger.Ledger.Audit;
import dev.permittable.acl.spring.guard.ledger.Ledger.Audits;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.transaction.support.TransactionTemplate;

@Import({StoringListenersTest.Trail.class, StoringListenersTest.Bean.class})
class StoringListenersTest extends InLedger {
  static class Trail {
    @Autowired Audits audits;
    @Autowired JdbcTemplate jdbc;

    @EventListener
    void on(Change change) {
      audits.save(Audit.of("change"));
    }

    @EventListener
    void on(Decision decision) {
      audits.save(Audit.of(decision.allowed() ? "allowed" : "denied"));
    }

    @EventListener(classes = Change.class)
    void byJdbc() {
      jdbc.update("insert into audit (id, text) values (?, 'jdbc')", UUID.randomUUID().toString());
    }

    @EventListener(condition = "#event instanceof T(dev.permittable.acl.jpa.Change)")
    void any(Object event) {
      audits.save(Audit.of("any"));
    }

    @TransactionalEventListener
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void afterCommit(Change change) {
      audits.save(Audit.of("transactional"));
    }
  }

  static class Bean implements AclListener {
    @Autowired Audits audits;

    @Override
    public void changed(Change change) {
      audits.save(Audit.of("bean change"));
    }

    @Override
    public void decided(Decision decision) {
      audits.save(Audit.of("bean decision"));
    }
  }

  @Autowired PlatformTransactionManager transactions;

  @BeforeEach
  void forget() {
    jdbc.update("delete from audit");
  }

  private List<String> stored() {
    return jdbc.queryForList("select text from audit", String.class);
  }

  @Test
  void whatAListenerSavesOfAChangeIsStored() {
    samples.write(() -> acl.on(mine).allow("accounts#edit", bob));

    assertThat(stored())
        .containsExactlyInAnyOrder("change", "jdbc", "any", "transactional", "bean change");
  }

  @ParameterizedTest
  @CsvSource({
    "GET /desk/$mine, 200, allowed",
    "GET /desk/$theirs, 403, denied",
    "POST /accounts/$mine, 200, allowed",
    "POST /accounts/$theirs, 403, denied",
    "POST /desk/$theirs/service, 403, denied"
  })
  void whatItSavesOfAGuardsDecisionIsStored(String request, int status, String text)
      throws Exception {
    assertThat(send(request, "{}").getStatus()).isEqualTo(status);
    assertThat(stored()).containsExactlyInAnyOrder(text, "bean decision");
  }

  @ParameterizedTest
  @EnumSource(names = {"REQUIRED", "SUPPORTS"})
  void alsoInTheApplicationsReadOnlyTransaction(Propagation propagation) {
    TransactionTemplate reading = new TransactionTemplate(transactions);
    reading.setPropagationBehavior(propagation.value());
    reading.setReadOnly(true);

    reading.executeWithoutResult(status -> acl.as(ann).check("accounts#edit", mine));

    assertThat(stored()).containsExactlyInAnyOrder("allowed", "bean decision");
  }

  @Test
  void inATransactionThatWritesItSharesThatOnesFate() {
    new TransactionTemplate(transactions)
        .executeWithoutResult(
            status -> {
              acl.as(ann).check("accounts#edit", mine);
              em.flush();
              assertThat(stored()).hasSize(2);
              status.setRollbackOnly();
            });

    assertThat(stored()).isEmpty();
  }
}
