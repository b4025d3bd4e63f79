package io.speedhold.sfera.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JourneyStoreTest {
  @TempDir Path folder;

  @Test
  void givesBackWhatWasSavedLastDespiteATornDraft() throws IOException {
    JourneyStore store = new JourneyStore(folder.resolve("new"));
    assertThat(store.load()).isEmpty();
    store.save(new JourneyStore.Kept(Samples.version(1, 10), Samples.NOW));
    store.save(new JourneyStore.Kept(Samples.version(2, 20), Samples.NOW));
    Files.writeString(folder.resolve("new/journey.part"), "speedhold jour");
    JourneyStore.Kept kept = store.load().orElseThrow();
    assertThat(kept.issued()).isEqualTo(Samples.NOW);
    assertThat(Run.read(kept.profiles(), Samples.TRAIN, "en"))
        .isEqualTo(Run.read(Samples.version(2, 20), Samples.TRAIN, "en"));
  }

  @Test
  void aChangedByteOrALostTailIsNoticed() throws IOException {
    JourneyStore store = new JourneyStore(folder);
    store.save(new JourneyStore.Kept(Samples.version(1, 10), Samples.NOW));
    String text = Files.readString(folder.resolve("journey.sfera"));
    for (String damaged :
        List.of(text.replace("ASR_Speed=\"36\"", "ASR_Speed=\"96\""), text.substring(0, 500), "")) {
      Files.writeString(folder.resolve("journey.sfera"), damaged);
      assertThat(store.load()).isEmpty();
    }
  }
}
