/** The devices of a cab. The loop polls each one once a cycle, and no call may block. */
@NullMarked
package io.speedhold.hal;

import org.jspecify.annotations.NullMarked;
