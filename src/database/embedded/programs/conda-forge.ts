import { join } from 'node:path';
import { installOnce } from './cache.js';
import { isOnPath, runTool, type Machine } from './machine.js';

const TOOLS = ['micromamba', 'mamba', 'conda'];

/** Returns the programs' folder in conda-forge's build of this major version. */
export async function fromCondaForge(machine: Machine, major: number): Promise<string> {
  const cached = await installOnce(machine, `conda-forge-${major}`, async (folder) => {
    const tool = TOOLS.find((name) => isOnPath(machine, name));
    if (!tool) throw new Error('no micromamba, mamba or conda is on the PATH');
    console.error(`Installing PostgreSQL ${major} from conda-forge with ${tool}…`);
    const from = ['--override-channels', '--channel', 'conda-forge', `postgresql=${major}`];
    await runTool(tool, ['create', '--yes', '--quiet', '--prefix', join(folder, 'env'), ...from], {
      ...machine.env,
      // Links would lead into the tool's own cache, which may be closed to the server's user.
      CONDA_ALWAYS_COPY: 'true',
      MAMBA_ALWAYS_COPY: 'true',
    });
  });
  return join(cached, 'env', 'bin');
}
