package dev.permittable.acl.spring.setup.enforced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.spring.setup.enforced.Diary.Jobs;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "permittable.tests-as-system=true")
class ExistingTestsTest extends InDiary {
  @Autowired Jobs jobs;

  @Test
  void oneSettingLetsEveryWritePassButThoseOfABlock() throws Exception {
    fill();

    assertThat(rewrite(bob, "").getStatus()).isEqualTo(200);
    jobs.later(entry.id).get();
    assertThat(text()).isEqualTo("later");
    assertThatThrownBy(() -> acl.runAs(acl.as(bob), () -> entries.deleteById(entry.id)))
        .hasRootCauseInstanceOf(ForbiddenException.class);
  }
}
