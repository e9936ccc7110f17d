package dev.permittable.acl.spring.guard.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.spring.guard.ledger.Ledger.Customer;
import dev.permittable.acl.spring.sample.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

class RenamedAuthorTest extends InLedger {
  @ParameterizedTest
  @ValueSource(strings = {"entity", "flushed", "bulk", "request"})
  void aUserWhoRenamesHimselfIsStillTheAuthor(String how) {
    RequestContextHolder.setRequestAttributes(
        how.equals("request") ? new ServletRequestAttributes(new MockHttpServletRequest()) : null);

    samples.write(
        () -> {
          if (how.equals("entity")) {
            em.find(Customer.class, ann.id).username = "new" + ann.id;
          } else if (how.equals("flushed")) {
            em.find(Customer.class, ann.id).username = "new" + ann.id;
            em.flush();
          } else {
            jdbc.update("update customer set username = ? where id = ?", "new" + ann.id, ann.id);
          }
          acl.on(mine).allow("accounts#edit", bob);
        });

    assertThat(lastAuthor()).isEqualTo(acl.subjectOf(ann));
  }

  @Test
  void aNameThatMatchesNobodyHasNoAuthor() {
    Samples.signIn("nobody");

    samples.write(() -> acl.on(mine).allow("accounts#edit", bob));

    assertThat(lastAuthor()).isNull();
  }

  private Subject lastAuthor() {
    return acl.history().ofEntity(mine, 0, 1).get(0).actor();
  }
}
