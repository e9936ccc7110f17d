package dev.permittable.demo;

import java.time.Clock;
import java.time.ZoneId;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.annotation.Bean;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;

/** Starts the blog on an in-memory database. */
@SpringBootApplication(proxyBeanMethods = false)
public final class DemoApplication {
  public static void main(String[] args) {
    SpringApplication.run(DemoApplication.class, args);
  }

  /** Permittable reads the time from this bean too. */
  @Bean
  Clock clock() {
    return Clock.system(ZoneId.systemDefault());
  }

  @EventListener
  void printAddress(ApplicationReadyEvent ready) {
    Environment settings = ready.getApplicationContext().getEnvironment();
    String port = settings.getProperty("local.server.port");
    if (port != null) {
      System.out.printf(
          "%nThe demo is running at http://%s:%s/ (Ctrl+C stops it)%n%n",
          settings.getProperty("server.address"), port);
    }
  }
}
