package dev.permittable.acl.spring.setup.enforced;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.spring.AsSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.transaction.annotation.Transactional;

@AsSystem
class MarkedTestTest extends InDiary {
  @BeforeEach
  @Override
  void fill() {
    super.fill();
  }

  @Test
  @WithMockUser
  void theTestsOwnCodeIsTheSystemAndItsRequestsAreNot() throws Exception {
    assertThat(rewrite(bob, "").getStatus()).isEqualTo(403);

    entries.delete(entry);
    assertThat(entries.existsById(entry.id)).isFalse();
  }

  @Test
  @Transactional
  void inOneTransactionEachChangeIsJudgedForItsMaker() throws Exception {
    entry.createdBy = "protected, and not flushed";

    assertThat(rewrite(ann, "").getStatus()).isEqualTo(200);
    assertThat(text()).isEqualTo("second");
    entry.text = "third";
    assertThat(rewrite(bob, "").getStatus()).isEqualTo(403);
  }
}
