package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.acl.spring.sample.Samples;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.web.servlet.MockMvc;

@ExtendWith(OutputCaptureExtension.class)
class TurnedOffTest {
  private static ConfigurableApplicationContext start(String enabled) {
    return new SpringApplicationBuilder(TownApplication.class)
        .run(
            "--spring.config.name=town",
            "--server.port=0",
            "--server.address=127.0.0.1",
            "--permittable.admin.enabled=true",
            "--permittable.enabled=" + enabled);
  }

  @AfterEach
  void signOut() {
    SecurityContextHolder.clearContext();
  }

  @Test
  void nothingIsCheckedAndTheLogSaysSo(CapturedOutput log) throws Exception {
    try (var context = start("false")) {
      Stories stories = context.getBean(Stories.class);
      Story story = stories.save(new Story());
      MockMvc mvc = Samples.browser(context);

      mvc.perform(TownTest.withJson(put("/guarded/entity/" + story.id), "{'featured':true}"))
          .andExpect(status().isOk());
      mvc.perform(get("/admin/acl")).andExpect(status().isNotFound());
      assertThat(stories.findByFeaturedTrue()).hasSize(1);
      Samples.signIn("anyone");
      assertThat(context.getBean(Newsroom.class).editable()).hasSize(1);
      assertThat(
              context
                  .getBean(CurrentActor.class)
                  .get()
                  .query("stories#edit", Story.class)
                  .getResultList())
          .hasSize(1);
      assertThat(context.getBean(Acl.class).anonymous().can("stories#edit", story)).isFalse();
      assertThat(log.getOut()).contains("WARN", "PERMITTABLE IS TURNED OFF");
    }
  }

  @Test
  void aMisspeltValueTurnsNothingOff() {
    assertThatThrownBy(() -> start("flase").close()).hasStackTraceContaining("permittable.enabled");
  }
}
