package dev.permittable.acl.spring.setup.enforced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.setup.enforced.Diary.DiaryEntry;
import dev.permittable.acl.spring.setup.enforced.Diary.Entries;
import dev.permittable.acl.spring.setup.enforced.Diary.Jobs;
import dev.permittable.acl.spring.setup.enforced.Diary.Writer;
import java.io.IOException;
import java.util.Arrays;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.transaction.TransactionException;

class EnforcementTest extends InDiary {
  @Autowired Jobs jobs;

  @BeforeEach
  void fillAsSystem() {
    acl.runAsSystem(this::fill);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/flushed"})
  void aRefusalIsA403WithNoReasonWhereverItIsThrown(String path) throws Exception {
    for (Writer stranger : Arrays.asList(bob, null)) {
      MockHttpServletResponse response = rewrite(stranger, path);

      assertThat(response.getStatus()).isEqualTo(403);
      assertThat(response.getContentAsString())
          .isEqualTo(
              "{\"type\":\"about:blank\",\"title\":\"Forbidden\",\"status\":403,\"instance\":\"/entries/%d%s\"}",
              entry.id, path);
      assertThat(text()).isEqualTo("first");
    }
    assertThat(rewrite(ann, path).getStatus()).isEqualTo(200);
    assertThat(text()).isEqualTo("second");
  }

  @Test
  void whatAuditingSetsIsNotTheActorsDoing() throws Exception {
    var create = post("/writers/" + bob.id + "/entries");
    String count =
        "select count(*) from diary_entry where created_by = 'the auditor' and writer_id = "
            + bob.id;

    assertThat(
            Samples.browser(context)
                .perform(create.with(user(ann.username)))
                .andReturn()
                .getResponse()
                .getStatus())
        .isEqualTo(403);
    assertThat(jdbc.queryForObject(count, Long.class)).isZero();
    assertThat(
            Samples.browser(context)
                .perform(create.with(user(bob.username)))
                .andReturn()
                .getResponse()
                .getStatus())
        .isEqualTo(200);
    assertThat(jdbc.queryForObject(count, Long.class)).isOne();
  }

  @Test
  void aThreadWithNoSignInIsNobodyUnlessItsMethodIsTheSystems() throws Exception {
    Samples.signIn(ann.username);

    assertThatThrownBy(() -> jobs.later(entry.id).get())
        .rootCause()
        .hasMessageContainingAll("Nobody acts", "@AsSystem");
    assertThat(jobs.tidyLater(entry.id).get()).isNotEqualTo(Thread.currentThread().getName());
    assertThat(text()).isEqualTo("later");
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_21)
  void aVirtualThreadActsAsItsOwnUserAndInheritsNoBlock() throws Exception {
    SimpleAsyncTaskExecutor threads = new SimpleAsyncTaskExecutor();
    threads.setVirtualThreads(true);
    assertThat(threads.submit(() -> Thread.currentThread().toString()).get())
        .startsWith("VirtualThread");
    assertThat(threads.submit(() -> rewrite(bob, "").getStatus()).get()).isEqualTo(403);
    Runnable change =
        () ->
            new Samples(context)
                .write(() -> entries.findById(entry.id).orElseThrow().text = "inherited");
    assertThatThrownBy(() -> acl.callAsSystem(() -> threads.submitCompletable(change).join()))
        .rootCause()
        .hasMessageContaining("Nobody acts");
    assertThat(text()).isEqualTo("first");
    assertThat(threads.submit(() -> rewrite(ann, "").getStatus()).get()).isEqualTo(200);
    assertThat(text()).isEqualTo("second");
  }

  @Test
  void aMethodOfTheSystemStoresItsOwnChangesAndNotItsCallers() throws Exception {
    Samples.signIn(bob.username);

    assertThatThrownBy(
            () ->
                new Samples(context)
                    .write(
                        () -> {
                          entries.findById(entry.id).orElseThrow().text = "Bob's";
                          assertThatThrownBy(() -> jobs.tidy(entry.id))
                              .isInstanceOf(ForbiddenException.class);
                        }))
        .isInstanceOf(TransactionException.class);
    assertThat(text()).isEqualTo("first");
    assertThatThrownBy(() -> jobs.tidy(-1)).isInstanceOf(IOException.class);
    jobs.tidy(entry.id);
    assertThat(text()).isEqualTo("tidied");
  }

  @Test
  void aListenerAfterTheCommitHasTheSameActor() {
    Runnable publish =
        () -> new Samples(context).write(() -> context.publishEvent(new Diary.Rewrite(entry.id)));

    Samples.signIn(bob.username);
    publish.run();
    assertThat(text()).isEqualTo("first");
    Samples.signIn(ann.username);
    publish.run();
    assertThat(text()).isEqualTo("after the commit");
  }

  @Test
  void theSettingForTestsDoesNothingOutsideTheTestFramework() {
    assertThatThrownBy(() -> saveInApplication("--permittable.tests-as-system=true"))
        .rootCause()
        .hasMessageContaining("Nobody acts");
    assertThat(saveInApplication("--permittable.enforcement=report")).isOne();
    assertThat(saveInApplication("--permittable.enabled=false")).isOne();
  }

  private static long saveInApplication(String setting) {
    try (ConfigurableApplicationContext application =
        new SpringApplicationBuilder(Diary.class)
            .run(
                setting,
                "--spring.liquibase.enabled=false",
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn",
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--spring.datasource.url=jdbc:h2:mem:" + UUID.randomUUID())) {
      application.getBean(Entries.class).save(new DiaryEntry());
      return application.getBean(Entries.class).count();
    }
  }
}
