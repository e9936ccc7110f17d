package dev.permittable.acl.spring.setup.launch;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.data.Restricted;
import dev.permittable.acl.spring.sample.Samples;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import org.springframework.aot.AotDetector;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** An application for a JVM of its own, which prints what its signed-in user finds. */
@SpringBootApplication(proxyBeanMethods = false)
@EnableJpaRepositories(considerNestedRepositories = true)
public class Kiosk {
  @Entity(name = "Paper")
  @Permittable(masks = @Mask(route = "papers#show"))
  public static class Paper {
    @Id public String title;
  }

  @Restricted("papers#show")
  public interface Papers extends JpaRepository<Paper, String> {
    long countByTitleNotNull();

    @Query("select p.title from Paper p")
    List<String> titles();
  }

  public static void main(String[] arguments) {
    try (var context = SpringApplication.run(Kiosk.class, arguments)) {
      Papers papers = context.getBean(Papers.class);
      new Samples(context)
          .write(
              () -> {
                EntityManager em = context.getBean(EntityManager.class);
                for (String title : List.of("shown", "hidden")) {
                  Paper paper = new Paper();
                  paper.title = title;
                  em.persist(paper);
                }
                context
                    .getBean(Acl.class)
                    .on(em.find(Paper.class, "shown"))
                    .allow("papers#show", Subject.of("login", "ann"));
              });
      Samples.signIn("ann");
      System.out.printf(
          "generated=%s titles=%s derived=%d all=%d%n",
          AotDetector.useGeneratedArtifacts(),
          papers.titles(),
          papers.countByTitleNotNull(),
          papers.count());
    }
  }
}
