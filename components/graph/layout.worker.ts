import { buildScene, type SceneRequest } from './build-scene';

self.onmessage = ({ data }: MessageEvent<SceneRequest>) => self.postMessage(buildScene(data));
